/* GitHub Actions' workflow commands: one line for each annotation. */
#include <string.h>

#include "report/finding.h"
#include "system/unicode.h"

enum { LONGEST_ANNOTATION = 4096 };

static void add_escaped(Text *out, const char *string, const char *special)
{
    for (; *string; string++) {
        bool is_special = *string == '\r' || *string == '\n' || strchr(special, *string);
        text_format(out, is_special ? "%%%02X" : "%c", (unsigned char)*string);
    }
}

/* Cuts between two characters of well-formed UTF-8. */
static const char *fit(Arena *arena, const char *text)
{
    if (strlen(text) <= LONGEST_ANNOTATION)
        return text;
    int size = LONGEST_ANNOTATION - (int)strlen("...");
    while (!character_size(text + size))
        size--;
    return string_format(arena, "%.*s...", size, text);
}

bool write_github(Text *out, const Report *report, const Style *style)
{
    Findings findings = report_findings(out->arena, report, style);
    EACH(finding, findings) {
        text_format(out, "::%s file=",
                    finding->level == LEVEL_NOTE ? "notice" : level_name(finding->level));
        add_escaped(out, as_utf8(out->arena, finding->place.file), "%:,");
        text_format(out, ",line=%u,title=gamut %s::", finding->place.line, finding->rule);
        add_escaped(out, fit(out->arena, finding->text), "%");
        text_add(out, "\n");
    }
    return true;
}
