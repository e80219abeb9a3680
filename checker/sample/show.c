#include "sample/show.h"

#include <inttypes.h>
#include <string.h>

#include "report/finding.h"
#include "report/shorten.h"
#include "system/unicode.h"

enum { BAR_WIDTH = 40, LONGEST_VALUE = 150, MOST_SPEC_BRANCHES = 40 };

static const char *abridged(Arena *arena, const char *value)
{
    value = shorten_value(arena, value);
    return strlen(value) > LONGEST_VALUE ? string_format(arena, "%.*s...", LONGEST_VALUE, value)
                                         : value;
}

const char *abridged_values(Arena *arena, NamedValues list)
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
    for (Fate fate = 0; fate < FATE_COUNT; fate++)
        if (fate <= FATE_DISCARDED || survey->fates[fate])
            PUSH(out->arena, shares.bars, (Bar){fate_name(fate), survey->fates[fate]});
    PUSH(out->arena, shares.bars, (Bar){"distinct", survey->distinct.count});
    add_bars(out, &shares, survey->runs, survey->runs);
}

static double percentage(size_t count, size_t total)
{
    return total ? 100.0 * (double)count / (double)total : 0;
}

static void add_clause(Text *out, const Survey *survey, const ClauseShare *clause)
{
    text_format(out, "  %5.1f%%  %s %s", percentage(clause->hits, survey_values(survey)),
                clause->keyword, as_plain_line(out->arena, clause->text));
    text_format(out, clause->needed > 0 ? " (needs %g%%)\n" : "\n", 100 * clause->needed);
}

static const char *place_of(Arena *arena, const Branch *branch)
{
    return as_plain_line(arena, place_text(arena, branch->place));
}

/* Each line of the source is shown once, above its branches. */
static void add_spec_branches(Text *out, const Survey *survey)
{
    Branches branches = survey->spec_branches;
    for (size_t i = 0; i < branches.count && i < MOST_SPEC_BRANCHES; i++) {
        const Branch *branch = &branches.items[i];
        if (branch->line && (!i || branch[-1].place.line != branch->place.line))
            text_format(out, "  %s\n",
                        as_plain_line(out->arena, abridged(out->arena, branch->line)));
        text_format(out, "    %5.1f%%  %-5s  %s\n", percentage(branch->runs, survey_values(survey)),
                    branch->truth ? branch->truth : "case", place_of(out->arena, branch));
    }
    if (branches.count > MOST_SPEC_BRANCHES)
        text_format(out, "  and %zu more, which --format json lists\n",
                    branches.count - MOST_SPEC_BRANCHES);
}

static void add_unseen_end(Text *out, const UnseenEnd *end)
{
    const char *rest = !end->nearest
                           ? ""
                           : string_format(out->arena, "; the %s was %s",
                                           end->is_high ? "greatest" : "least", end->nearest);
    text_format(out, "  %s\n",
                as_plain_line(out->arena,
                              string_format(out->arena, "%s: %s%s", end->title, end->named, rest)));
}

static void add_rare_branch(Text *out, const Survey *survey, const Branch *branch)
{
    const char *way = branch->truth ? branch->truth : "taken";
    text_format(out, "%s: note: ", place_of(out->arena, branch));
    if (branch->runs)
        text_format(out, "%s in %zu of %zu runs\n", way, branch->runs, survey->runs);
    else
        text_format(out, "never %s\n", way);
}

static void add_warnings(Text *out, const Survey *survey, bool has_colour)
{
    EACH(warning, survey->warnings)
        text_format(out, "%s %s\n", has_colour ? "\033[1;35mwarning:\033[0m" : "warning:",
                    as_plain_line(out->arena, *warning));
}

void show_warnings(const Survey *survey)
{
    add_warnings(survey->errors, survey, false);
}

static void add_starved(Text *out, const Survey *survey, bool has_colour)
{
    UnseenEnds ends = shapes_unseen_ends(&survey->shapes);
    if (ends.count)
        add_heading(out, has_colour, "named by the spec, and never came up");
    EACH(end, ends)
        add_unseen_end(out, end);

    if (survey->rare_branches.count)
        add_heading(out, has_colour, "rare branches");
    EACH(branch, survey->rare_branches)
        add_rare_branch(out, survey, branch);
}

void show_as_text(const Survey *survey)
{
    Text *out = survey->out;
    Arena *arena = out->arena;
    bool has_colour = survey->request->has_colour;
    add_heading(out, has_colour,
                string_format(arena, "%s(%s): %zu run%s from seed %" PRIu64, survey->spec->name,
                              abridged_values(arena, survey->arguments), survey->runs,
                              survey->runs == 1 ? "" : "s", survey->request->seed));
    add_shares(out, survey);

    if (survey->examples.count)
        add_heading(out, has_colour, "examples");
    EACH(example, survey->examples)
        text_format(out, "  %s%s\n",
                    example->is_valid ? "" : "invalid: ", abridged_values(arena, example->value));

    Histograms histograms = shapes_histograms(&survey->shapes);
    EACH(histogram, histograms) {
        add_heading(out, has_colour, histogram->title);
        add_histogram(out, histogram);
    }

    if (survey->clauses.count && survey_values(survey)) {
        add_heading(out, has_colour, "clauses");
        EACH(clause, survey->clauses)
            add_clause(out, survey, clause);
    }
    if (survey->spec_branches.count)
        add_heading(out, has_colour, "branches of the spec");
    add_spec_branches(out, survey);
    add_starved(out, survey, has_colour);

    if (survey->warnings.count)
        text_add(out, "\n");
    add_warnings(out, survey, has_colour);
}
