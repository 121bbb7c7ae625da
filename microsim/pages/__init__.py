"""What each page says: its figures, sentences, tables and charts, in either language.

A figure is chosen, rounded and worded here, once. The views only draw what they are given, so the
terminal, the report, the live dashboard and the workbook cannot disagree.

    cost = Figure(2.24e10, Unit("total", "TWD", 2025), error=1.5e9)
    finding = Prose([message("The reform costs {amount}.", amount=cost)], style="lead")
    page = Page(message("The reform"), [Section("cost", message("Cost"), [finding])])

`views.terminal.drawing.print_page` prints that page, and `views.html.page_html` makes its file.
"""
