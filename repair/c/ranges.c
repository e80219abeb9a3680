#include "repair/c/ranges.h"

#include "repair/c/flow.h"

enum {
    FOR_OWN_SPAN = 1,
    FOR_OTHER_SPAN = 4,
    FOR_CONSTANTS = 6,
    FOR_VARIABLE = 10,
    MOST_OF_A_KIND = 8
};

typedef struct Collector {
    const Page *page;
    const Clues *clues;
    Destination destination;
    Ranges ranges;
} Collector;

static void add_range(Collector *collector, Range range)
{
    Span known = {range.low.text ? range.low.value : range.span.low,
                  range.high.text ? range.high.value : range.span.high, ""};
    bool is_constant =
        (!range.low.text || range.low.is_number) && (!range.high.text || range.high.is_number);
    if (is_constant && (known.low > known.high || !span_fits(known, collector->destination.type)))
        return;
    size_t alike = 0;
    EACH(other, collector->ranges)
        alike += other->doubt == range.doubt;
    if (alike < MOST_OF_A_KIND)
        PUSH(collector->page->arena, collector->ranges, range);
}

static bool is_own(const Collector *collector, Span span)
{
    return !span.member[0] || strings_contain(collector->destination.names, span.member);
}

static void add_from_spec(Collector *collector)
{
    const Page *page = collector->page;
    SpecBounds bounds = spec_bounds(page, page->outline.definitions, collector->destination);
    EACH(high, bounds.highs)
        EACH(low, bounds.lows)
            add_range(collector, (Range){.low = *low, .high = *high});
    EACH(equal, bounds.equals)
        if (!equal->is_number)
            add_range(collector, (Range){.low = *equal, .high = *equal});
    EACH(span, collector->clues->spans) {
        if (!is_own(collector, *span))
            continue;
        EACH(high, bounds.highs)
            add_range(collector, (Range){*span, .high = *high, .doubt = FOR_OWN_SPAN});
        EACH(low, bounds.lows)
            add_range(collector, (Range){*span, .low = *low, .doubt = FOR_OWN_SPAN});
    }
}

/* From a constant of the spec up to a variable or one short of it, and from a variable up. */
static void add_from_variables(Collector *collector)
{
    const Page *page = collector->page;
    const Clues *clues = collector->clues;
    Pieces variables = integers_in_scope(page, collector->destination.at);
    for (size_t i = 0; i < variables.count; i++) {
        Phrase name = phrase_atom(variables.items[i]->name, variables.items[i]->type);
        unsigned doubt = FOR_VARIABLE + (unsigned)i;
        if (name.type.max == 1)
            continue;
        EACH(low, clues->lowest)
            for (Wide offset = 0; offset >= -1; offset--)
                add_range(collector, (Range){{*low, 0, ""},
                                             .high = phrase_offset(page, name, offset),
                                             .doubt = doubt});
        EACH(high, clues->highest)
            add_range(collector,
                      (Range){{0, *high, ""}, .low = name, .doubt = doubt + FOR_VARIABLE});
    }
}

/* A variable that is held against thresholds, as in `if (roll < 60)`, is a die with a side or a
 * percent beyond the last of them. */
static void add_from_thresholds(Collector *collector)
{
    enum { PERCENT = 100, FEWEST_PERCENT = 20 };
    const Page *page = collector->page;
    const Piece *variable = collector->destination.at->parent;
    Pieces pieces = piece_all(page->arena, piece_function(variable));
    Wide last = -1;
    EACH(test, pieces)
        if (piece_is_comparison(*test) && piece_child(*test, 0)->declaration == variable &&
            piece_child(*test, 1)->is_constant)
            last = wide_max(last, piece_child(*test, 1)->value + !piece_is_operator(*test, "<"));
    if (last > 0)
        add_range(
            collector,
            (Range){.span = {0, FEWEST_PERCENT <= last && last < PERCENT ? PERCENT - 1 : last, ""},
                    .is_for_choice = true});
}

Ranges likely_ranges(const Page *page, const Clues *clues, Destination destination)
{
    Collector collector = {page, clues, destination, {0}};
    add_from_thresholds(&collector);
    if (collector.ranges.count > 0 && destination.names.count == 1)
        return collector.ranges;
    add_from_spec(&collector);
    for (int own = 1; own >= 0; own--)
        EACH(span, clues->spans)
            if (is_own(&collector, *span) == own && span->low < span->high)
                add_range(&collector,
                          (Range){*span, .doubt = own ? FOR_OWN_SPAN + 1 : FOR_OTHER_SPAN});
    EACH(high, clues->highest)
        EACH(low, clues->lowest)
            if (*low < *high && destination.type.max > 1)
                add_range(&collector, (Range){{*low, *high, ""}, .doubt = FOR_CONSTANTS});
    if (destination.type.max > 1)
        add_from_variables(&collector);
    return collector.ranges;
}

Phrase draw_in_range(Desk *desk, Range range, PieceType type)
{
    if (!range.low.text && !range.high.text)
        return draw_span(desk, range.span, type);
    if (range.low.text == range.high.text)
        return phrase_as(desk->page, range.low, type);
    return draw_range(
        desk, range.low.text ? range.low : desk_number(desk, range.span.low, type.name),
        range.high.text ? range.high : desk_number(desk, range.span.high, type.name), type);
}
