#include "sample/shape.h"

#include <math.h>

#include "base/text.h"

enum { MAX_BARS = 16 };
#define REAL_BARS 10

Series *shapes_series(Shapes *shapes, const void *role)
{
    shapes->by_role.arena = shapes->arena;
    Series *series = map_get(&shapes->by_role, role);
    if (!series) {
        series = NEW(shapes->arena, Series);
        map_put(&shapes->by_role, role, series);
        PUSH(shapes->arena, shapes->series, series);
    }
    return series;
}

void shapes_start_value(Shapes *shapes)
{
    EACH(series, shapes->series)
        (*series)->earlier = (*series)->numbers.count;
}

void shapes_count(Shapes *shapes, Series *series, Wide number)
{
    Extent *extent = shapes->is_naming ? &series->named : &series->seen;
    *extent = (Extent){extent->has_any ? wide_min(extent->least, number) : number,
                       extent->has_any ? wide_max(extent->greatest, number) : number, true};
    if (!shapes->is_naming)
        PUSH(shapes->arena, series->numbers, number);
}

const char *series_label(const Shapes *shapes, const Series *series, Wide number)
{
    if (series->kind == SERIES_CHOICE)
        return series->choices.items[number];
    return series->type ? shapes->label(shapes->context, series->type, number)
                        : wide_decimal(shapes->arena, number);
}

/* Bars of one width, from the least number to the greatest. */
static Histogram histogram_of(const Shapes *shapes, const Series *series)
{
    Arena *arena = shapes->arena;
    bool is_choice = series->kind == SERIES_CHOICE;
    Wide least = is_choice ? 0 : series->seen.least,
         greatest = is_choice ? (Wide)series->choices.count - 1 : series->seen.greatest;
    Wide width = is_choice ? 1 : (greatest - least) / MAX_BARS + 1;
    Histogram histogram = {.title = series->title};
    for (Wide low = least; low <= greatest; low += width) {
        Wide high = wide_min(low + width - 1, greatest);
        PUSH(arena, histogram.bars,
             (Bar){low == high ? series_label(shapes, series, low)
                               : string_format(arena, "%s..%s", wide_decimal(arena, low),
                                               wide_decimal(arena, high)),
                   0});
    }
    EACH(number, series->numbers)
        histogram.bars.items[(*number - least) / width].count++;
    return histogram;
}

static Histogram histogram_of_reals(Arena *arena, const Series *series)
{
    double least = INFINITY, greatest = -INFINITY;
    EACH(real, series->reals) {
        least = isfinite(*real) && *real < least ? *real : least;
        greatest = isfinite(*real) && *real > greatest ? *real : greatest;
    }
    double width = greatest / REAL_BARS - least / REAL_BARS;
    size_t bars = least > greatest ? 0 : width > 0 ? REAL_BARS : 1;
    Histogram histogram = {.title = series->title};
    for (size_t i = 0; i < bars; i++) {
        double low = least * (1 - (double)i / REAL_BARS) + greatest * ((double)i / REAL_BARS);
        PUSH(arena, histogram.bars,
             (Bar){string_format(arena, bars > 1 ? "%.3g..%.3g" : "%g", low, low + width), 0});
    }
    PUSH(arena, histogram.bars, (Bar){"not finite", 0});
    EACH(real, series->reals) {
        double at = bars > 1 ? *real / width - least / width : 0;
        histogram.bars.items[!isfinite(*real) ? bars
                             : at < REAL_BARS ? (size_t)at
                                              : bars - 1]
            .count++;
    }
    histogram.bars.count -= !histogram.bars.items[bars].count;
    return histogram;
}

static bool is_flat(const Shapes *shapes)
{
    bool has_size = false, has_field = false;
    EACH(series, shapes->series) {
        has_size |= (*series)->kind == SERIES_WHOLE && (*series)->seen.greatest;
        has_field |=
            (*series)->kind == SERIES_FIELD && ((*series)->seen.has_any || (*series)->reals.count);
    }
    return has_field && !has_size;
}

Histograms shapes_histograms(const Shapes *shapes)
{
    Histograms histograms = {0};
    bool shows_all_fields = is_flat(shapes);
    for (SeriesKind kind = 0; kind <= SERIES_FIELD; kind++)
        EACH(each, shapes->series) {
            const Series *series = *each;
            bool is_narrow = series->seen.greatest - series->seen.least < MAX_BARS;
            bool is_shown = kind == SERIES_WHOLE    ? !shows_all_fields
                            : kind == SERIES_CHOICE ? true
                                                    : shows_all_fields || is_narrow;
            if (series->kind == kind && series->reals.count)
                PUSH(shapes->arena, histograms, histogram_of_reals(shapes->arena, series));
            else if (series->kind == kind && series->numbers.count && is_shown)
                PUSH(shapes->arena, histograms, histogram_of(shapes, series));
        }
    return histograms;
}

UnseenEnds shapes_unseen_ends(const Shapes *shapes)
{
    UnseenEnds ends = {0};
    EACH(each, shapes->series) {
        const Series *series = *each;
        Extent seen = series->seen, named = series->named;
        for (int is_high = 0; is_high <= 1 && named.has_any; is_high++) {
            Wide end = is_high ? named.greatest : named.least,
                 nearest = is_high ? seen.greatest : seen.least;
            bool is_beyond = !seen.has_any ? !is_high || named.least != end
                             : is_high     ? end > nearest
                                           : end < nearest;
            if (is_beyond)
                PUSH(shapes->arena, ends,
                     (UnseenEnd){series->title, series_label(shapes, series, end),
                                 seen.has_any && series->kind != SERIES_CHOICE
                                     ? series_label(shapes, series, nearest)
                                     : NULL,
                                 is_high});
        }
    }
    return ends;
}
