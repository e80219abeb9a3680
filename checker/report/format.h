/* The report formats. Each appends a whole report to `out`, and allocates in its arena. */
#ifndef GAMUT_REPORT_FORMAT_H
#define GAMUT_REPORT_FORMAT_H

#include "base/text.h"
#include "report/result.h"

/* Each format: constant, public name and writer. */
#define FORMATS(X)                                                                                 \
    X(FORMAT_TEXT, "text", write_text)                                                             \
    X(FORMAT_JSON, "json", write_json)                                                             \
    X(FORMAT_JUNIT, "junit", write_junit)                                                          \
    X(FORMAT_SARIF, "sarif", write_sarif)                                                          \
    X(FORMAT_RDJSON, "rdjson", write_rdjson)                                                       \
    X(FORMAT_GITHUB, "github", write_github)                                                       \
    X(FORMAT_GITLAB, "gitlab", write_gitlab)

#define X(constant, name, writer) constant,
typedef enum Format { FORMATS(X) FORMAT_TYCHE /* of `gamut sample` alone */ } Format;
#undef X

typedef struct Style {
    const char *version;   /* of the program */
    const char *directory; /* canonical; where the report's relative paths start */
    const char *root;      /* canonical; where the paths for review tools start */
    bool has_colour;
    bool is_terse;  /* text: say nothing of complete generators */
    bool is_strict; /* JUnit: only what Jenkins xunit's schema allows */
} Style;

/* False if a library could not do its part. */
typedef bool Writer(Text *out, const Report *report, const Style *style);

#define X(constant, name, writer) Writer writer;
FORMATS(X)
#undef X

#endif
