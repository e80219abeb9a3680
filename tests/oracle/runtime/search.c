#include "search.h"

#include <string.h>

enum { WRONG_PART = 64, MOST_STARTS = 512, FIRST_PATIENCE = 200, STEPS_PER_TRY = 1000 };
static const uint64_t WRONG_SHAPE = UINT64_C(1) << 32;

typedef struct Climb {
    Machine *machine;
    Value target;
    Part draws[LONGEST_VALUE], parts[LONGEST_VALUE];
    size_t draw_count, part_count;
    uint64_t distance;
} Climb;

void remember_run(ValueSet *runs, const Machine *machine)
{
    if (set_keep(runs, tape_draws(&machine->tape)) && !set_keep(runs, machine_listed(machine)))
        runs->kept_count--;
}

/* A right prefix counts most, since later parts may follow from it. Parts after the first wrong
 * shape cannot be compared, so all of them count as wrong. */
static uint64_t distance_between(Value value, Value target)
{
    uint64_t distance = 0;
    bool is_aligned = true;
    for (size_t i = 0; i < target.count; i++) {
        bool is_there = is_aligned && i < value.count;
        Number difference = is_there ? value.parts[i].number ^ target.parts[i].number : -1;
        if (difference && !distance)
            distance = WRONG_PART * (target.count - i);
        if (difference && target.parts[i].is_shape) {
            is_aligned = false;
            distance += WRONG_SHAPE;
        } else if (difference) {
            distance += WRONG_PART + (uint64_t)__builtin_popcountll((uint64_t)difference);
        }
    }
    return distance + (value.count > target.count ? value.count - target.count : 0);
}

static void stand_on(Climb *climb, Value draws, Value value)
{
    memcpy(climb->draws, draws.parts, draws.count * sizeof(Part));
    memcpy(climb->parts, value.parts, value.count * sizeof(Part));
    climb->draw_count = draws.count;
    climb->part_count = value.count;
    climb->distance = distance_between(value, climb->target);
}

/* Starts from the nearest of `choices` known runs. */
static void restart(Climb *climb, const ValueSet *runs, size_t choices)
{
    climb->distance = UINT64_MAX;
    for (size_t i = 0; i < choices && runs->kept_count; i++) {
        const Value *run =
            runs->kept + 2 * tape_random(&climb->machine->tape, runs->kept_count / 2);
        if (distance_between(run[1], climb->target) < climb->distance)
            stand_on(climb, run[0], run[1]);
    }
}

static Number error_at(const Climb *climb, size_t part)
{
    if (part >= climb->part_count || part >= climb->target.count)
        return 0;
    return climb->target.parts[part].number - climb->parts[part].number;
}

/* The first wrong part, or the first after a random one. */
static size_t pick_wrong_part(const Climb *climb, Tape *tape)
{
    size_t count = climb->target.count;
    size_t start = tape_random(tape, 2) ? 0 : tape_random(tape, count);
    for (size_t i = 0; i < count; i++)
        if (error_at(climb, (start + i) % count))
            return (start + i) % count;
    return start;
}

/* Any draw, or one at about the same place among the draws as `part` among the parts. */
static size_t pick_draw(const Climb *climb, Tape *tape, size_t part)
{
    size_t count = tape->preset;
    if (tape_random(tape, 2) || !climb->part_count)
        return tape_random(tape, count);
    return (part * count / climb->part_count + count * 2 + tape_random(tape, 5) - 2) % count;
}

static void insert_or_remove(Tape *tape, size_t index, Number inserted)
{
    Part *draw = tape->draws + index;
    if (tape_random(tape, 2) && tape->preset < LONGEST_VALUE) {
        memmove(draw + 1, draw, (tape->preset++ - index) * sizeof *draw);
        draw->number = inserted;
    } else {
        memmove(draw, draw + 1, (--tape->preset - index) * sizeof *draw);
    }
}

static void change_draws(const Climb *climb, Tape *tape)
{
    size_t part = pick_wrong_part(climb, tape), index = pick_draw(climb, tape, part);
    Number *draw = &tape->draws[index].number, error = error_at(climb, part);
    Number guess = tape_guess(tape, (Range){INT32_MIN, INT32_MAX});
    Number bit = (Number)1 << tape_random(tape, UINT64_C(8) << tape_random(tape, 4));
    switch (tape_random(tape, 12)) {
    case 0:
        *draw += tape_random(tape, 4) ? error : -error;
        break;
    case 1:
        for (size_t i = 0; index + i < tape->preset; i++)
            tape->draws[index + i].number += error_at(climb, part + i);
        break;
    case 2:
        *draw = climb->target.parts[part].number;
        break;
    case 3:
        *draw += tape_random(tape, 2) || !guess ? error * guess : error / guess;
        break;
    case 4:
        *draw ^= bit;
        break;
    case 5:
        *draw += tape_random(tape, 2) ? 1 : -1;
        break;
    case 6:
        insert_or_remove(tape, index, guess);
        break;
    case 7:
        tape->preset = index;
        break;
    case 8:
        *draw += tape_random(tape, 2) ? error * (uint32_t)bit : error / bit;
        break;
    case 9: /* each draw from here on is its part */
        for (tape->preset = index; part < climb->target.count && tape->preset < LONGEST_VALUE;
             part++)
            tape->draws[tape->preset++].number = climb->target.parts[part].number;
        break;
    default:
        *draw = guess;
    }
}

static void step(Climb *climb)
{
    Machine *machine = climb->machine;
    Tape *tape = &machine->tape;
    tape_set(tape, (Value){climb->draws, climb->draw_count});
    while (tape->preset && climb->target.count) {
        change_draws(climb, tape);
        if (tape_random(tape, 3))
            break;
    }
    if (machine_generate(machine) &&
        distance_between(machine_listed(machine), climb->target) <= climb->distance)
        stand_on(climb, tape_draws(tape), machine_listed(machine));
}

bool search_for(Machine *machine, Value target, ValueSet *runs, uint64_t tries)
{
    Climb climb;
    climb.machine = machine;
    climb.target = target;
    climb.draw_count = climb.part_count = 0;
    restart(&climb, runs, MOST_STARTS);
    uint64_t idle = 0, patience = FIRST_PATIENCE + 40 * climb.draw_count;
    for (uint64_t end = machine->steps + tries * STEPS_PER_TRY;
         climb.distance && machine->steps < end && tries > 0; tries--) {
        uint64_t before = climb.distance;
        step(&climb);
        idle = climb.distance < before ? 0 : idle + 1;
        if (idle > patience) {
            restart(&climb, runs, 1 + tape_random(&machine->tape, 8));
            idle = 0;
            patience += patience / 2;
        }
    }
    return climb.distance == 0;
}
