"""The live dashboard: a Dash application around the report's own pages.

The browser holds the form, and the text in its editor is the policy: a lever only rewrites that
text. So the file that an analyst downloads is exactly what was run. The server keeps each tab's
latest run. It opens no file that the browser names, apart from bundled ones and saved variants,
and it writes only in the results folder.
"""
