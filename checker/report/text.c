/* Text that reads like a compiler's, so that editors jump to it. */
#include <string.h>

#include "report/drafts.h"
#include "system/unicode.h"

#define BOLD "1"
#define GREEN "1;32"

enum { LONGEST_EXCERPT = 400 };

static void add_painted(Text *out, const Style *style, const char *colour, const char *string)
{
    if (style->has_colour)
        text_format(out, "\033[%sm%s\033[0m", colour, string);
    else
        text_add(out, string);
}

static void add_heading(Text *out, const Style *style, Level level, Remark remark)
{
    static const char *const colours[] = {
        [LEVEL_NOTE] = "1;36", [LEVEL_WARNING] = "1;35", [LEVEL_ERROR] = "1;31"};
    Arena *arena = out->arena;
    const char *place = as_plain_line(arena, place_text(arena, remark.place));
    add_painted(out, style, BOLD, string_format(arena, "%s: ", place));
    add_painted(out, style, colours[level], string_format(arena, "%s: ", level_name(level)));
    add_painted(out, style, BOLD, as_plain_line(arena, remark.message));
}

/* Each character takes one column in both lines, and a tab stays a tab, so the marker lines up. */
static void add_excerpt(Text *out, const Style *style, const char *excerpt, Place place)
{
    if (!excerpt || !place.column || strlen(excerpt) > LONGEST_EXCERPT)
        return;
    Text line = {.arena = out->arena};
    Text indent = line;
    Text marker = line;
    size_t start = place.column - 1;
    size_t end = start + (place.end > place.start ? place.end - place.start : 1);
    for (const char *at = without_byte_order_mark(excerpt); *at;) {
        size_t offset = (size_t)(at - excerpt);
        size_t size = character_size(at) ? character_size(at) : 1;
        if (character_is_plain(at))
            text_add_bytes(&line, at, size);
        else
            text_add(&line, "?");
        if (offset < start)
            text_add(&indent, *at == '\t' ? "\t" : " ");
        else if (offset > start && offset < end)
            text_add(&marker, "~");
        at += size;
    }
    const char *number = string_format(out->arena, "%5u", place.line);
    text_format(out, "%s | %s\n%*s | %s", number, text_string(&line), (int)strlen(number), "",
                text_string(&indent));
    add_painted(out, style, GREEN, string_format(out->arena, "^%s", text_string(&marker)));
    text_add(out, "\n");
}

static void add_details(Text *out, const Style *style, NamedValues details)
{
    EACH(detail, details) {
        add_painted(out, style, BOLD, string_format(out->arena, "  %s:", detail->name));
        text_format(out, " %s\n", as_plain_line(out->arena, detail->value));
    }
}

static void add_result(Text *out, const Style *style, const Result *result)
{
    NamedValues details = result_details(out->arena, result);
    bool is_complete = result->status == STATUS_COMPLETE;
    if (is_complete && (style->is_terse || !details.count))
        return;
    add_heading(out, style, result_level(result), (Remark){result->place, result->message});
    text_format(out, " [%s]\n", status_name(result->status));
    if (!is_complete)
        add_excerpt(out, style, result->excerpt, result->place);
    add_details(out, style, details);
}

/* The drafts themselves are in the diff. */
static void add_suspicions(Text *out, const Style *style, const Report *report)
{
    RankedSuspicions suspicions = report_suspicions(out->arena, report);
    EACH(each, suspicions) {
        add_heading(out, style, LEVEL_WARNING, (Remark){(*each)->place, (*each)->message});
        text_add(out, " [" SUSPICION_RULE "]\n");
        add_excerpt(out, style, (*each)->excerpt, (*each)->place);
        add_details(out, style, suspicion_details(out->arena, *each));
    }
    EACH(result, report->results) {
        if (result->draft)
            continue;
        add_heading(out, style, LEVEL_NOTE,
                    (Remark){result->place, draft_message(out->arena, result)});
        text_add(out, "\n");
    }
    text_format(out, "gamut: %s\n", drafts_summary(out->arena, report));
}

static void add_summary(Text *out, const Report *report)
{
#define X(constant, name, exit_code) constant,
    static const Status statuses[] = {STATUSES(X)};
#undef X
    Strings parts = {0};
    for (size_t i = 0; i < COUNT_OF(statuses); i++) {
        size_t count = 0;
        EACH(result, report->results)
            count += result->status == statuses[i];
        if (count)
            PUSH(out->arena, parts,
                 string_format(out->arena, "%zu %s", count, status_name(statuses[i])));
    }
    if (parts.count)
        text_format(out, "gamut: %s\n", string_join(out->arena, parts, ", "));
}

bool write_text(Text *out, const Report *report, const Style *style)
{
    EACH(warning, report->warnings) {
        add_heading(out, style, LEVEL_WARNING, *warning);
        text_add(out, "\n");
    }
    if (report->has_drafts) {
        add_suspicions(out, style, report);
        return true;
    }
    EACH(result, report->results)
        add_result(out, style, result);
    if (!style->is_terse)
        add_summary(out, report);
    return true;
}
