#include "walk.h"

#include <string.h>

/* From narrow and deep to wide and shallow, so that shapes and numbers both get their turn. */
static const Bounds rounds[] = {{2, 4}, {4, 4},  {2, 8},  {3, 7},   {2, 16},
                                {8, 5}, {16, 3}, {64, 2}, {256, 2}, {4096, 1}};
enum { ROUND_COUNT = sizeof rounds / sizeof rounds[0], DEEPEST_FULL_WALK = 64 };

static void run(const Walk *walk)
{
    if (walk->make(walk->machine))
        walk->found(walk->context);
}

bool walk_all(const Walk *walk, uint64_t budget)
{
    Tape *tape = &walk->machine->tape;
    uint64_t end = walk->machine->steps + budget;
    tape_start_walk(tape, (Bounds){budget, DEEPEST_FULL_WALK});
    do {
        run(walk);
        if (tape->has_skipped || walk->machine->steps > end || tape_estimate(tape) > (double)budget)
            return false;
    } while (tape_advance(tape));
    return true;
}

void walk_some(const Walk *walk, uint64_t budget)
{
    Machine *machine = walk->machine;
    uint64_t end = machine->steps + budget;
    for (size_t i = 0; i < ROUND_COUNT; i++) {
        uint64_t round_end = machine->steps + budget / 2 / ROUND_COUNT;
        tape_start_walk(&machine->tape, rounds[i]);
        do
            run(walk);
        while (machine->steps < round_end && tape_advance(&machine->tape));
    }
    while (machine->steps < end) {
        tape_set_random(&machine->tape);
        run(walk);
    }
}

static void walk_adjacent(const Walk *walk, const ValueSet *near, uint64_t end)
{
    Tape *tape = &walk->machine->tape;
    for (size_t i = 0; i < near->kept_count; i++) {
        for (size_t change = 0; change < 2 * near->kept[i].count; change++) {
            if (walk->machine->steps > end)
                return;
            tape_set(tape, near->kept[i]);
            tape->draws[change / 2].number += change % 2 ? 1 : -1;
            run(walk);
        }
    }
}

static void mutate(Tape *tape)
{
    Number *number = &tape->draws[tape_random(tape, tape->preset)].number;
    switch (tape_random(tape, 6)) {
    case 0:
        *number += tape_random(tape, 2) ? 1 : -1;
        break;
    case 1:
        *number = tape->draws[tape_random(tape, tape->preset)].number;
        break;
    case 2:
        *number ^= (Number)1 << tape_random(tape, UINT64_C(8) << tape_random(tape, 4));
        break;
    case 3:
        tape->preset = 1 + tape_random(tape, tape->preset);
        break;
    default:
        *number = tape_guess(tape, (Range){INT64_MIN, INT64_MAX});
    }
}

/* Puts `inner` in the place of one draw. Where that was a null pointer, a subtree grows there. */
static void graft(Tape *tape, Value inner)
{
    size_t index = tape_random(tape, tape->preset);
    if (tape->preset + inner.count > LONGEST_VALUE)
        return;
    Part *place = tape->draws + index;
    memmove(place + inner.count, place + 1, (tape->preset - index - 1) * sizeof *place);
    memcpy(place, inner.parts, inner.count * sizeof *place);
    tape->preset += inner.count - 1;
}

/* Mostly one of the first members, which are the small ones. */
static Value pick(Tape *tape, const ValueSet *set)
{
    return set
        ->kept[tape_random(tape, 1 + (tape_random(tape, set->kept_count) >> tape_random(tape, 8)))];
}

void walk_near(const Walk *walk, const ValueSet *near, uint64_t budget)
{
    Machine *machine = walk->machine;
    Tape *tape = &machine->tape;
    uint64_t end = machine->steps + budget;
    walk_adjacent(walk, near, end - budget / 2);
    while (near->kept_count && machine->steps < end) {
        tape_set(tape, pick(tape, near));
        tape->zeros = (unsigned)tape_random(tape, 3);
        for (uint64_t changes = 1 + tape_random(tape, 3); tape->preset && changes > 0; changes--) {
            if (tape->draws[0].is_shape && tape_random(tape, 3) == 0)
                graft(tape, pick(tape, near));
            else
                mutate(tape);
        }
        run(walk);
    }
}
