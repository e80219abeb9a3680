/* reviewdog's format. A suggestion is posted at its diagnostic's lines, so each one gets its own
 * diagnostic. One outside the pull request's diff is dropped, so each has the whole message. */
#include "report/document.h"
#include "report/finding.h"
#include "system/table.h"

static json_t *diagnostic_json(Arena *arena, const Finding *finding, const char *path,
                               json_t *range, json_t *suggestions)
{
    static const char *const severities[] = {
        [LEVEL_NOTE] = "INFO", [LEVEL_WARNING] = "WARNING", [LEVEL_ERROR] = "ERROR"};
    return json_pack("{so s{so so} ss s{ss} so*}", "message", document_string(arena, finding->text),
                     "location", "path", document_string(arena, path), "range", range, "severity",
                     severities[finding->level], "code", "value", finding->rule, "suggestions",
                     suggestions);
}

static json_t *lines_json(const LineEdit *edit)
{
    return json_pack("{s{si} s{si}}", "start", "line", edit->first_line, "end", "line",
                     edit->last_line);
}

/* Two patches may need the same edit, such as an #include, and it must be applied once. */
static void add_diagnostics(json_t *array, Table *suggested, const Finding *finding)
{
    Arena *arena = suggested->map.arena;
    size_t before = json_array_size(array);
    EACH(edit, finding->suggestions) {
        if (!table_add(suggested, string_format(arena, "%u %u %s\n%s", edit->first_line,
                                                edit->last_line, edit->file, edit->text)))
            continue;
        json_t *suggestions = json_pack("[{so ss}]", "range", lines_json(edit), "text", edit->text);
        json_array_append_new(
            array, diagnostic_json(arena, finding, edit->file, lines_json(edit), suggestions));
    }
    if (json_array_size(array) > before)
        return;
    Place place = finding->place;
    json_t *range = json_pack("{s{si si}}", "start", "line", place.line, "column", place.column);
    json_array_append_new(array, diagnostic_json(arena, finding, place.file, range, NULL));
}

bool write_rdjson(Text *out, const Report *report, const Style *style)
{
    Findings findings = report_findings(out->arena, report, style);
    Table suggested = table_new(out->arena);
    json_t *diagnostics = json_array();
    EACH(finding, findings)
        add_diagnostics(diagnostics, &suggested, finding);
    return document_write(
        out, json_pack("{s{ss} so}", "source", "name", "gamut", "diagnostics", diagnostics));
}
