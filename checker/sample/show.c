#include "sample/show.h"

#include <inttypes.h>
#include <string.h>

#include "core/notation.h"
#include "core/rewrite.h"
#include "report/document.h"
#include "report/finding.h"
#include "report/shorten.h"
#include "system/unicode.h"

enum { JSON_VERSION = 1, BAR_WIDTH = 40, LONGEST_VALUE = 150 };

static NamedValues show_bindings(const Survey *survey, Bindings bindings, Term *value)
{
    Unit *unit = survey->unit;
    NamedValues list = {0};
    EACH(binding, bindings) {
        Term *term =
            spec_instantiate(unit->terms, survey->spec, binding->value, survey->arguments, value);
        const char *text = unit->language->print_value(unit, survey->spec, binding, term);
        PUSH(unit->arena, list,
             (NamedValue){binding->name, text ? text : term_notation(unit->arena, term)});
    }
    return list;
}

static NamedValues show_arguments(const Survey *survey)
{
    return show_bindings(survey, survey->spec->arguments, survey->spec->value);
}

static const char *abridged(Arena *arena, const char *value)
{
    value = shorten_value(arena, value);
    return strlen(value) > LONGEST_VALUE ? string_format(arena, "%.*s...", LONGEST_VALUE, value)
                                         : value;
}

static const char *joined(Arena *arena, NamedValues list)
{
    Strings parts = {0};
    EACH(shown, list)
        PUSH(arena, parts,
             string_format(arena, "%s = %s", shown->name, abridged(arena, shown->value)));
    return as_plain_line(arena, string_join(arena, parts, ", "));
}

static void add_heading(Text *out, bool has_colour, const char *heading)
{
    text_format(out, has_colour ? "%s\033[1m%s\033[0m\n" : "%s%s\n", out->size ? "\n" : "",
                as_plain_line(out->arena, heading));
}

/* A bar is as long as its count beside `longest`, and shows if the count is not 0. */
static void add_bars(Text *out, const Histogram *histogram, size_t total, size_t longest)
{
    int label_width = 0, count_width = (int)strlen(string_format(out->arena, "%zu", longest));
    EACH(bar, histogram->bars)
        label_width = (int)wide_max(label_width, strlen(bar->label));
    EACH(bar, histogram->bars) {
        text_format(out, "  %-*s  %*zu  %5.1f%%%s", label_width,
                    as_plain_line(out->arena, bar->label), count_width, bar->count,
                    100.0 * (double)bar->count / (double)total, bar->count ? "  " : "");
        for (size_t drawn = 0; drawn * longest < bar->count * BAR_WIDTH; drawn++)
            text_add(out, "#");
        text_add(out, "\n");
    }
}

static void add_histogram(Text *out, const Histogram *histogram)
{
    size_t total = 0, longest = 0;
    EACH(bar, histogram->bars) {
        total += bar->count;
        longest = bar->count > longest ? bar->count : longest;
    }
    add_bars(out, histogram, total, longest);
}

static void add_shares(Text *out, const Survey *survey)
{
    Histogram shares = {0};
    for (Ending ending = 0; ending < ENDING_COUNT; ending++)
        if (ending <= ENDING_DISCARDED || survey->endings[ending])
            PUSH(out->arena, shares.bars, (Bar){ending_name(ending), survey->endings[ending]});
    PUSH(out->arena, shares.bars, (Bar){"distinct", survey->distinct});
    add_bars(out, &shares, survey->runs, survey->runs);
}

static void add_branch(Text *out, const Survey *survey, const Branch *branch)
{
    text_format(out,
                "%s: note: ", as_plain_line(out->arena, place_text(out->arena, branch->place)));
    if (branch->runs)
        text_format(out, "taken in %zu of %zu runs\n", branch->runs, survey->runs);
    else
        text_add(out, "never taken\n");
}

void show_as_text(const Survey *survey, bool has_colour, Text *out)
{
    Arena *arena = out->arena;
    add_heading(out, has_colour,
                string_format(arena, "%s(%s): %zu run%s from seed %" PRIu64, survey->spec->name,
                              joined(arena, show_arguments(survey)), survey->runs,
                              survey->runs == 1 ? "" : "s", survey->seed));
    add_shares(out, survey);

    if (survey->examples.count)
        add_heading(out, has_colour, "examples");
    EACH(example, survey->examples)
        text_format(out, "  %s%s\n", example->is_valid ? "" : "invalid: ",
                    joined(arena, show_bindings(survey, survey->spec->parts, example->value)));

    EACH(histogram, survey->histograms) {
        add_heading(out, has_colour, histogram->title);
        add_histogram(out, histogram);
    }

    if (survey->rare_branches.count)
        add_heading(out, has_colour, "rare branches");
    EACH(branch, survey->rare_branches)
        add_branch(out, survey, *branch);

    if (survey->warnings.count)
        text_add(out, "\n");
    EACH(warning, survey->warnings)
        text_format(out, "%s %s\n", has_colour ? "\033[1;35mwarning:\033[0m" : "warning:",
                    as_plain_line(arena, *warning));
}

static json_t *json_of_examples(Arena *arena, const Survey *survey)
{
    json_t *array = json_array();
    EACH(example, survey->examples) {
        NamedValues parts = show_bindings(survey, survey->spec->parts, example->value);
        json_array_append_new(array, json_pack("{s:o, s:b}", "value", document_values(arena, parts),
                                               "valid", example->is_valid));
    }
    return array;
}

static json_t *json_of_histograms(Arena *arena, const Survey *survey)
{
    json_t *array = json_array();
    EACH(histogram, survey->histograms) {
        json_t *bars = json_array();
        EACH(bar, histogram->bars)
            json_array_append_new(bars, json_pack("{s:o, s:I}", "label",
                                                  document_string(arena, bar->label), "count",
                                                  (json_int_t)bar->count));
        json_array_append_new(array,
                              json_pack("{s:o, s:o}", "title",
                                        document_string(arena, histogram->title), "bars", bars));
    }
    return array;
}

static json_t *json_of_branches(Arena *arena, const Survey *survey)
{
    json_t *array = json_array();
    EACH(branch, survey->rare_branches) {
        Place place = (*branch)->place;
        json_array_append_new(
            array, json_pack("{s:o, s:I, s:I, s:I}", "file", document_string(arena, place.file),
                             "line", (json_int_t)place.line, "column", (json_int_t)place.column,
                             "runs", (json_int_t)(*branch)->runs));
    }
    return array;
}

bool show_as_json(const Survey *survey, Text *out)
{
    Arena *arena = out->arena;
    json_t *root = json_object();
    json_object_set_new(root, "version", json_integer(JSON_VERSION));
    json_object_set_new(root, "generator", document_string(arena, survey->spec->name));
    json_object_set_new(root, "arguments", document_values(arena, show_arguments(survey)));
    json_object_set_new(root, "seed", json_sprintf("%" PRIu64, survey->seed));
    json_object_set_new(root, "runs", json_integer((json_int_t)survey->runs));
    for (Ending ending = 0; ending < ENDING_COUNT; ending++)
        json_object_set_new(root, ending_name(ending),
                            json_integer((json_int_t)survey->endings[ending]));
    json_object_set_new(root, "distinct", json_integer((json_int_t)survey->distinct));
    json_object_set_new(root, "examples", json_of_examples(arena, survey));
    json_object_set_new(root, "histograms", json_of_histograms(arena, survey));
    json_object_set_new(root, "rare_branches", json_of_branches(arena, survey));
    json_object_set_new(root, "warnings", document_strings(arena, survey->warnings));
    return document_write(out, root);
}
