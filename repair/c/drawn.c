#include "repair/c/drawn.h"

static Range between(Phrase low, Phrase high)
{
    return (Range){{low.value, high.value, ""}, .low = low, .high = high};
}

static Range range_of_call(const Page *page, const Piece *call)
{
    Bounding bounding = bounding_of(page, call->name);
    const Piece *last = piece_last_child(call);
    Phrase zero = phrase_number(page, 0, NULL);
    if (bounding.is_known && call->children.count >= 2u + bounding.has_low)
        return between(bounding.has_low
                           ? phrase_of_piece(page, piece_child(call, call->children.count - 2))
                           : zero,
                       phrase_offset(page, phrase_of_piece(page, last), -bounding.excludes_high));
    if (piece_is_draw_of(call, DRAW_BITS) && last->is_constant && last->value >= 0 &&
        last->value < 64)
        return between(zero, phrase_number(page, wide_power((unsigned)last->value) - 1, NULL));
    return (Range){0};
}

static Phrase moved(const Page *page, Phrase end, const Piece *sum, const Piece *offset)
{
    bool adds = piece_is_operator(sum, "+");
    if (end.is_number && end.value == 0 && adds)
        return phrase_of_piece(page, offset);
    return offset->is_constant ? phrase_offset(page, end, adds ? offset->value : -offset->value)
                               : phrase_binary(page, end, sum->name, phrase_of_piece(page, offset));
}

static Range range_within(const Page *page, const Piece *value)
{
    value = piece_without_wrapping(value);
    if (value->kind == PIECE_CALL)
        return range_of_call(page, value);
    if (value->kind != PIECE_BINARY || piece_count_draws(page, value) != 1)
        return (Range){0};
    size_t side = piece_count_draws(page, piece_child(value, 1));
    const Piece *other = piece_without_parentheses(piece_child(value, 1 - side));
    if (side == 0 && (piece_is_operator(value, "%") || piece_is_operator(value, "&")))
        return between(
            phrase_number(page, 0, NULL),
            phrase_offset(page, phrase_of_piece(page, other), -piece_is_operator(value, "%")));
    bool is_sum = piece_is_operator(value, "+") || (piece_is_operator(value, "-") && side == 0);
    Range inner = is_sum ? range_within(page, piece_child(value, side)) : (Range){0};
    return inner.low.text ? between(moved(page, inner.low, value, other),
                                    moved(page, inner.high, value, other))
                          : inner;
}

Range drawn_range(const Page *page, const Piece *value)
{
    Range range = range_within(page, value);
    return range.low.text ? range : (Range){.span = {value->type.min, value->type.max, ""}};
}

bool range_is_constant(Range range)
{
    return !range.low.text || (range.low.is_number && range.high.is_number);
}
