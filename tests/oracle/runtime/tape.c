#include "tape.h"

#include <string.h>

static uint64_t random_word(Tape *tape)
{
    tape->random_state = tape->random_state * UINT64_C(6364136223846793005) + 1;
    uint64_t word = tape->random_state ^ tape->random_state >> 32;
    word *= UINT64_C(0x9e3779b97f4a7c15);
    return word ^ word >> 29;
}

uint64_t tape_random(Tape *tape, uint64_t bound)
{
    return random_word(tape) % bound;
}

static Number size_of(Range range)
{
    return range.highest - range.lowest + 1;
}

static Number wrap(Range range, Number number)
{
    if (number >= range.lowest && number <= range.highest)
        return number;
    Number offset = (number - range.lowest) % size_of(range);
    return range.lowest + (offset < 0 ? offset + size_of(range) : offset);
}

/* 0, 1, -1, 2, -2 and so on, without the numbers that are outside the range. */
static Number at_rank(Range range, Number rank)
{
    if (range.lowest >= 0)
        return range.lowest + rank;
    if (range.highest <= 0)
        return range.highest - rank;
    Number both_sides = range.highest < -range.lowest ? range.highest : -range.lowest;
    if (rank <= 2 * both_sides)
        return rank & 1 ? (rank + 1) >> 1 : -(rank >> 1);
    return range.highest > both_sides ? rank - both_sides : both_sides - rank;
}

static Number near_constant(Tape *tape)
{
    Number constant = oracle_constants[tape_random(tape, oracle_constant_count)];
    if (tape_random(tape, 4) == 0)
        constant = -constant;
    return tape_random(tape, 2) ? constant : constant + tape_random(tape, 3) - 1;
}

Number tape_guess(Tape *tape, Range range)
{
    if (tape_random(tape, 4) < tape->zeros)
        return at_rank(range, 0);
    switch (size_of(range) <= 4 ? 0 : tape_random(tape, 8)) {
    case 0:
        return wrap(range, random_word(tape));
    case 1:
        return tape_random(tape, 2) ? range.lowest : range.highest;
    case 2:
    case 3:
        return wrap(range, near_constant(tape));
    case 4:
        return wrap(range, tape_random(tape, 256));
    default:
        return wrap(range, at_rank(range, tape_random(tape, 8)));
    }
}

void tape_set(Tape *tape, Value draws)
{
    if (draws.count)
        memmove(tape->draws, draws.parts, draws.count * sizeof *draws.parts);
    tape->preset = draws.count;
    tape->used = 0;
    tape->is_walking = false;
    tape->bounds.depth = LONGEST_VALUE;
    tape->zeros = 0;
}

void tape_set_random(Tape *tape)
{
    tape_set(tape, (Value){0});
    tape->zeros = (unsigned)tape_random(tape, 3);
    if (tape_random(tape, 32))
        tape->bounds.depth = (size_t)16 << tape_random(tape, 3);
}

void tape_start_walk(Tape *tape, Bounds bounds)
{
    tape->preset = tape->used = 0;
    tape->is_walking = true;
    tape->bounds = bounds;
    tape->has_skipped = false;
}

static Number width_at(const Tape *tape, size_t index)
{
    Number size = size_of(tape->ranges[index]);
    return size < tape->bounds.width ? size : tape->bounds.width;
}

bool tape_advance(Tape *tape)
{
    tape->preset = tape->used;
    tape->used = 0;
    while (tape->preset && ++tape->ranks[tape->preset - 1] == width_at(tape, tape->preset - 1))
        tape->preset--;
    return tape->preset > 0;
}

double tape_estimate(const Tape *tape)
{
    double runs = 1;
    for (size_t i = 0; i < tape->used; i++)
        runs *= (double)(uint64_t)(width_at(tape, i) - 1) + 1;
    return runs;
}

bool tape_draw(Tape *tape, Range range, Number *drawn)
{
    size_t index = tape->used;
    if (index == tape->bounds.depth)
        return false;
    bool is_preset = index < tape->preset;
    if (tape->is_walking) {
        if (!is_preset)
            tape->ranks[index] = 0;
        tape->has_skipped |= size_of(range) > tape->bounds.width;
        *drawn = at_rank(range, tape->ranks[index]);
    } else {
        *drawn = is_preset ? wrap(range, tape->draws[index].number) : tape_guess(tape, range);
    }
    tape->ranges[index] = range;
    tape->draws[index].number = *drawn;
    tape->used++;
    return true;
}

Value tape_draws(const Tape *tape)
{
    return (Value){tape->draws, tape->used};
}
