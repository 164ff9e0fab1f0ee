#include "harness/render/html.h"

#include "harness/render/escape.h"

static const char STYLE[] =
    "body { font: 15px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 70rem; "
    "margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }\n"
    "h1 { font-size: 1.7rem } h2 { font-size: 1.3rem; margin-top: 2.2rem; border-bottom: 1px solid #ccc } h3 "
    "{ font-size: 1rem; margin: 1.6rem 0 .4rem }\n"
    "a { color: #0072b2 } nav a { margin-right: 1rem } table { border-collapse: collapse } .note { color: "
    "#555; font-size: .85rem; margin: .3rem 0 }\n"
    ".warnings { background: #fff4e5; border-left: 4px solid #d55e00; padding: .6rem 1rem .6rem 2rem }\n"
    "@media print { body { font-size: 10pt; margin: 0; max-width: none } nav { display: none } h2, h3 { "
    "break-after: avoid } tr { break-inside: avoid } }\n";

void html_wrap(FILE *out, const char *before, const char *text, const char *after) {
    fputs(before, out);
    put_html(out, text);
    fputs(after, out);
}

void html_begin(FILE *out, const char *title, const char *style) {
    html_wrap(out,
              "<!DOCTYPE html>\n<html lang=en>\n<head>\n<meta charset=utf-8>\n<meta name=viewport "
              "content=\"width=device-width, initial-scale=1\">\n<title>",
              title, "</title>\n");
    fprintf(out, "<style>\n%s%s</style>\n</head>\n<body>\n", STYLE, style);
    html_wrap(out, "<h1>", title, "</h1>\n");
}

void html_end(FILE *out) {
    fputs("</body>\n</html>\n", out);
}

void html_list(FILE *out, const char *class_name, TextList items) {
    if (items.count == 0)
        return;
    fprintf(out, "<ul class=%s>\n", class_name);
    for (int i = 0; i < items.count; i++)
        html_wrap(out, "<li>", items.items[i], "</li>\n");
    fputs("</ul>\n", out);
}
