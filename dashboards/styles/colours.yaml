# Policies take Okabe and Ito's colours, which stay apart under colour blindness, after a grey for
# the baseline. Parts of a whole take Paul Tol's muted set, so that no part looks like a policy.
policies: ["#6b7280", "#E69F00", "#009E73", "#0072B2", "#CC79A7", "#D55E00", "#56B4E9", "#1f2937"]
parts: ["#332288", "#DDCC77", "#882255", "#44AA99", "#88CCEE", "#999933", "#CC6677", "#117733", "#BBBBBB"]
ink: "#1f2937"
muted: "#566170"
grid: "#e8ebef"
