/* SARIF 2.1.0, with what GitHub code scanning asks for, and patches as fixes. */
#include <ctype.h>
#include <string.h>

#include "report/document.h"
#include "report/finding.h"
#include "system/unicode.h"

static const struct {
    const char *id, *description, *help;
} rules[] = {
    {"complete", "A generator can produce every value that its spec covers.",
     "Nothing needs fixing. Check that each trusted spec which the proof rests on is true."},
    {"incomplete", "A generator never produces some values that its spec covers.",
     "Run `gamut repair` on the file for a patch, or narrow the `covers` clause."},
    {"unsound",
     "A generator can produce a value that its spec forbids, or has undefined behaviour.",
     "Replay the draws to see the value. Then fix the generator, or widen the `only` clause."},
    {"rare", "A generator produces some values less often than its spec asks.",
     "Run `gamut repair` on the file for a patch, or lower the share in the `often` clause."},
    {"invalid", "A file or a spec does not compile, or the spec names nothing.",
     "Fix the fault, and check that Gamut gets the same flags as the compiler."},
    {"unknown", "A spec was neither proved nor refuted.",
     "Follow the notes, raise --budget, or accept the finding with --accept or --allow-unknown."},
    {"unsupported", "A spec reaches a construct that Gamut does not model.",
     "Move the construct behind a trusted spec, or accept the finding with --allow-unknown."},
    {SUSPICION_RULE, "A generator never produces a value that it looks meant to.",
     "Fix the generator, or give it a spec that leaves the value out."},
    {DRAFT_RULE, "A generator has no spec.",
     "Run `gamut suggest --write`, and edit the draft until it names what the tests need."},
    {WARNING_RULE, "Something looks like a spec, but was not checked.", "Follow the message."},
};

static json_t *rules_json(void)
{
    json_t *array = json_array();
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        json_array_append_new(array, json_pack("{ss s{ss} s{ss} s{ss}}", "id", rules[i].id,
                                               "shortDescription", "text", rules[i].description,
                                               "fullDescription", "text", rules[i].description,
                                               "help", "text", rules[i].help));
    return array;
}

/* In a message, braces stand for arguments and square brackets for links. */
static json_t *message_json(Arena *arena, const char *message)
{
    Text text = {.arena = arena};
    for (; *message; message++) {
        if (*message == '{' || *message == '}')
            text_add_bytes(&text, message, 1);
        else if (*message == ']' && message[1] == '(')
            text_add(&text, "\\");
        text_add_bytes(&text, message, 1);
    }
    return json_pack("{so}", "text", document_string(arena, text_string(&text)));
}

static json_t *artifact_json(Arena *arena, const char *path)
{
    Text uri = {.arena = arena};
    text_add(&uri, path[0] == '/' ? "file://" : "");
    for (const unsigned char *at = (const unsigned char *)path; *at; at++)
        text_format(&uri, (*at < 0x80 && isalnum(*at)) || strchr("/-._~", *at) ? "%c" : "%%%02X",
                    *at);
    return json_pack("{ss}", "uri", text_string(&uri));
}

/* The column in code points of the byte at `offset` of a line. A byte order mark does not count. */
static json_int_t column_at(const char *line, size_t offset)
{
    if (!line)
        return (json_int_t)offset + 1;
    size_t mark = (size_t)(without_byte_order_mark(line) - line);
    return (json_int_t)character_count(line + mark, offset > mark ? offset - mark : 0) + 1;
}

static json_t *location_json(Arena *arena, const Finding *finding)
{
    Place place = finding->place;
    size_t start = place.column - 1;
    size_t size = finding->excerpt && place.end > place.start ? place.end - place.start : 0;
    return json_pack("{s{so s{si sI si sI}}}", "physicalLocation", "artifactLocation",
                     artifact_json(arena, place.file), "region", "startLine", place.line,
                     "startColumn", column_at(finding->excerpt, start), "endLine", place.line,
                     "endColumn", column_at(finding->excerpt, start + size));
}

/* A region without columns is whole lines, but for the last line end. */
static json_t *replacement_json(const LineEdit *edit)
{
    return json_pack("{s{si si} s{ss}}", "deletedRegion", "startLine", edit->first_line, "endLine",
                     edit->last_line, "insertedContent", "text",
                     without_byte_order_mark(edit->text));
}

static json_t *fixes_json(Arena *arena, const Finding *finding)
{
    LineEdits edits = finding->suggestions;
    if (!edits.count)
        return NULL;
    json_t *changes = json_array();
    json_t *replacements = NULL;
    EACH(edit, edits) {
        if (edit == edits.items || !string_equal(edit->file, edit[-1].file)) {
            replacements = json_array();
            json_array_append_new(changes, json_pack("{so sO}", "artifactLocation",
                                                     artifact_json(arena, edit->file),
                                                     "replacements", replacements));
            json_decref(replacements);
        }
        json_array_append_new(replacements, replacement_json(edit));
    }
    return json_pack("[{s{ss} so}]", "description", "text",
                     string_equal(finding->rule, DRAFT_RULE) ? "Add the spec"
                                                             : "Produce the missing values",
                     "artifactChanges", changes);
}

static json_t *finding_json(Arena *arena, const Finding *finding)
{
    /* A result with no kind is a failure, and only a failure has a level. */
    bool is_proof = string_equal(finding->rule, status_name(STATUS_COMPLETE));
    return json_pack("{ss ss* ss so s[o] s{ss} so*}", "ruleId", finding->rule, "kind",
                     is_proof ? "pass" : NULL, "level",
                     is_proof ? "none" : level_name(finding->level), "message",
                     message_json(arena, finding->text), "locations", location_json(arena, finding),
                     "partialFingerprints", "gamut/v1", finding->fingerprint, "fixes",
                     fixes_json(arena, finding));
}

bool write_sarif(Text *out, const Report *report, const Style *style)
{
    Findings findings = report_findings(out->arena, report, style);
    json_t *results = json_array();
    EACH(finding, findings)
        json_array_append_new(results, finding_json(out->arena, finding));
    json_t *run = json_pack("{s{s{ss ss so}} ss so}", "tool", "driver", "name", "gamut", "version",
                            style->version, "rules", rules_json(), "columnKind",
                            "unicodeCodePoints", "results", results);
    return document_write(out, json_pack("{ss ss s[o]}", "$schema",
                                         "https://json.schemastore.org/sarif-2.1.0.json", "version",
                                         "2.1.0", "runs", run));
}
