#include "cli/baseline.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/json_file.h"
#include "report/document.h"
#include "report/path.h"
#include "report/table.h"
#include "report/unicode.h"

enum { BASELINE_VERSION = 1 };

static bool may_be_accepted(Status status)
{
    return status != STATUS_COMPLETE && status != STATUS_INVALID;
}

static bool names_acceptable_status(const char *text)
{
#define X(constant, name, exit_code) || (may_be_accepted(constant) && string_equal(text, name))
    return false STATUSES(X);
#undef X
}

static bool parse_finding(const json_t *entry, KnownFinding *finding)
{
    *finding =
        (KnownFinding){json_member_text(entry, "file"), json_member_text(entry, "name"),
                       json_member_text(entry, "status"),
                       json_object_get(entry, "clause") ? json_member_text(entry, "clause") : ""};
    return finding->file && finding->name && finding->clause &&
           names_acceptable_status(finding->status);
}

bool baseline_parse(Arena *arena, SourceFile file, Baseline *baseline, Remark *fault)
{
    *baseline = (Baseline){0};
    const json_t *document = json_file_parse(arena, file, fault);
    if (!document)
        return false;
    const json_t *version = json_object_get(document, "version");
    const json_t *findings = json_object_get(document, "findings");
    fault->message = "this is not a baseline, which has a \"version\" and a list of \"findings\"";
    if (json_is_number(version) && json_number_value(version) != (double)BASELINE_VERSION)
        fault->message = string_format(arena,
                                       "this baseline has version %g, and this gamut reads "
                                       "version %d",
                                       json_number_value(version), BASELINE_VERSION);
    if (json_number_value(version) != (double)BASELINE_VERSION || !json_is_array(findings))
        return false;
    for (size_t i = 0; i < json_array_size(findings); i++) {
        KnownFinding finding;
        if (!parse_finding(json_array_get(findings, i), &finding)) {
            fault->message = string_format(
                arena,
                "finding %zu needs a \"file\", a \"name\", and a \"status\" of incomplete, "
                "unsound, unknown or unsupported",
                i + 1);
            return false;
        }
        PUSH(arena, *baseline, finding);
    }
    return true;
}

bool baseline_write(Text *out, Baseline baseline)
{
    json_t *findings = json_array();
    EACH(finding, baseline)
        json_array_append_new(findings,
                              json_pack("{ss ss ss ss*}", "file", finding->file, "name",
                                        finding->name, "status", finding->status, "clause",
                                        *finding->clause ? finding->clause : NULL));
    return document_write(out,
                          json_pack("{si so}", "version", BASELINE_VERSION, "findings", findings));
}

static const char *locate(Arena *arena, BaselineFolders folders, const char *start,
                          const char *file)
{
    return path_relative(arena, folders.of_baseline,
                         path_canonical(arena, path_join(arena, start, file)));
}

static KnownFinding finding_of(Arena *arena, BaselineFolders folders, const Result *result)
{
    return (KnownFinding){
        as_utf8(arena, locate(arena, folders, folders.of_report, result->place.file)),
        as_utf8(arena, result->name), status_name(result->status),
        as_utf8(arena, result->clause ? result->clause : "")};
}

static const char *generator_key(Arena *arena, BaselineFolders folders, KnownFinding finding)
{
    return string_format(arena, "%s\n%s", locate(arena, folders, folders.of_baseline, finding.file),
                         finding.name);
}

/* Laying a clause out anew does not make its finding new. */
static const char *finding_key(Arena *arena, BaselineFolders folders, KnownFinding finding)
{
    Text key = {.arena = arena};
    text_format(&key, "%s\n%s\n", generator_key(arena, folders, finding), finding.status);
    for (const char *at = finding.clause; *at; at++)
        text_add_bytes(&key, at, !strchr(" \t\r\n", *at));
    return text_string(&key);
}

static bool has_file(Arena *arena, BaselineFolders folders, const KnownFinding *finding)
{
    return access(path_join(arena, folders.of_baseline, finding->file), F_OK) == 0;
}

static void note_moved_file(Arena *arena, Baseline baseline, BaselineFolders folders,
                            Result *result)
{
    EACH(finding, baseline)
        if (string_equal(finding->name, result->name) && !has_file(arena, folders, finding))
            PUSH(
                arena, result->notes,
                (Remark){.message = string_format(
                             arena, "the baseline lists this generator in %s, which does not exist",
                             finding->file)});
}

void baseline_accept(Arena *arena, Baseline baseline, BaselineFolders folders, Report *report)
{
    Table findings = table_new(arena);
    Table generators = table_new(arena);
    EACH(finding, baseline) {
        (void)table_add(&findings, finding_key(arena, folders, *finding));
        (void)table_add(&generators, generator_key(arena, folders, *finding));
    }
    EACH(result, report->results) {
        KnownFinding finding = finding_of(arena, folders, result);
        if (table_has(&findings, finding_key(arena, folders, finding))) {
            result->is_accepted = true;
            PUSH(arena, result->notes, (Remark){.message = "the baseline accepts this finding"});
        } else if (result->status == STATUS_COMPLETE &&
                   table_has(&generators, generator_key(arena, folders, finding))) {
            const char *message = string_format(
                arena, "%s is complete now; --write-baseline takes it off the baseline",
                result->name);
            PUSH(arena, report->warnings, (Remark){result->place, message});
        } else if (may_be_accepted(result->status)) {
            note_moved_file(arena, baseline, folders, result);
        }
    }
}

static int compare_findings(const void *left, const void *right)
{
    const KnownFinding *a = left;
    const KnownFinding *b = right;
    int order = strcmp(a->file, b->file);
    order = order ? order : strcmp(a->name, b->name);
    order = order ? order : strcmp(a->status, b->status);
    return order ? order : strcmp(a->clause, b->clause);
}

Baseline baseline_update(Arena *arena, Baseline old, BaselineFolders folders, const Report *report)
{
    Baseline baseline = {0};
    Table listed = table_new(arena);
    Table judged = table_new(arena);
    EACH(result, report->results) {
        KnownFinding finding = finding_of(arena, folders, result);
        if (result->status != STATUS_INVALID)
            (void)table_add(&judged, generator_key(arena, folders, finding));
        if (may_be_accepted(result->status) &&
            table_add(&listed, finding_key(arena, folders, finding)))
            PUSH(arena, baseline, finding);
    }
    EACH(finding, old)
        if (!table_has(&judged, generator_key(arena, folders, *finding)) &&
            has_file(arena, folders, finding))
            PUSH(arena, baseline, *finding);
    if (baseline.count)
        qsort(baseline.items, baseline.count, sizeof *baseline.items, compare_findings);
    return baseline;
}
