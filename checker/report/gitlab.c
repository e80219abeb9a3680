/* GitLab's Code Quality report. */
#include "report/document.h"
#include "report/finding.h"

static json_t *issue_json(Arena *arena, const Finding *finding)
{
    static const char *const severities[] = {
        [LEVEL_NOTE] = "info", [LEVEL_WARNING] = "minor", [LEVEL_ERROR] = "major"};
    return json_pack("{so ss+ ss ss s{so s{si}}}", "description",
                     document_string(arena, finding->text), "check_name", "gamut/", finding->rule,
                     "fingerprint", finding->fingerprint, "severity", severities[finding->level],
                     "location", "path", document_string(arena, finding->place.file), "lines",
                     "begin", finding->place.line);
}

bool write_gitlab(Text *out, const Report *report, const Style *style)
{
    Findings findings = report_findings(out->arena, report, style);
    json_t *issues = json_array();
    EACH(finding, findings)
        json_array_append_new(issues, issue_json(out->arena, finding));
    return document_write(out, issues);
}
