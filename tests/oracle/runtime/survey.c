#include "survey.h"

#include "search.h"
#include "walk.h"

enum {
    SMALLEST_ARGUMENTS = 10,
    OTHER_ARGUMENTS = 8,
    SMALL_ARGUMENT = 6,
    FULL_WALK_SHARES = 32,
    PLACES_TOLD_APART = 16,
    /* A search does not find larger structures reliably, so its failure would mean nothing. */
    MOST_SHAPES_TO_SEARCH = 11,
};

void survey_start(Survey *survey, const oracle_subject *subject)
{
    survey->machine->subject = subject;
    survey->machine->tape.random_state = 0;
    set_clear(&survey->admitted);
    for (size_t i = 0; i < FINDING_COUNT; i++)
        set_clear(&survey->findings[i]);
    survey->named_count = survey->produced_count = 0;
    survey->is_exhaustive = true;
    survey->share = survey->effort;
}

static void note(Survey *survey, Finding finding, Value value)
{
    if (survey->noted[finding]++ < survey->most_notes) {
        set_keep(&survey->findings[finding], survey->arguments);
        set_keep(&survey->findings[finding], value);
    }
}

static bool decode(Machine *machine, Maker *decoder, Value value)
{
    tape_set(&machine->tape, value);
    return decoder(machine) && value_equal(machine_listed(machine), value);
}

bool survey_set_arguments(Survey *survey, Value arguments)
{
    survey->arguments = arguments;
    for (size_t i = 0; i < FINDING_COUNT; i++)
        survey->noted[i] = 0;
    set_clear(&survey->produced);
    set_clear(&survey->runs);
    set_clear(&survey->named);
    set_clear(&survey->unconfirmed);
    return decode(survey->machine, machine_decode_arguments, arguments);
}

bool survey_set_value(Survey *survey, Value value)
{
    return decode(survey->machine, machine_decode_value, value);
}

static bool is_described(Machine *machine)
{
    return machine->subject->describes && machine_holds(machine, machine->subject->describes);
}

static void found_produced(void *context)
{
    Survey *survey = context;
    Machine *machine = survey->machine;
    Value value = machine_listed(machine);
    if (!set_add(&survey->produced, value))
        return;
    remember_run(&survey->runs, machine);
    if (!machine_holds(machine, machine->subject->allows))
        note(survey, FORBIDDEN, value);
    if (!machine_holds(machine, machine->subject->covers))
        note(survey, UNNAMED, value);
    else if (set_add(&survey->named, value) && !machine->has_stray_enum && is_described(machine))
        note(survey, MISDESCRIBED, value);
}

void survey_produce(Survey *survey)
{
    Walk walk = {survey->machine, machine_generate, found_produced, survey};
    survey->has_all_produced = walk_all(&walk, FULL_WALK_SHARES * survey->share);
    if (!survey->has_all_produced)
        walk_some(&walk, survey->share);
    survey->is_exhaustive &= survey->has_all_produced;
}

bool survey_is_produced(Survey *survey, Value value)
{
    return set_has(&survey->produced, value) ||
           (!survey->has_all_produced &&
            search_for(survey->machine, value, &survey->runs, survey->effort));
}

static size_t count_shapes(Value value)
{
    size_t count = 0;
    for (size_t i = 0; i < value.count; i++)
        count += value.parts[i].is_shape;
    return count;
}

static void note_missing(Survey *survey, Value value)
{
    note(survey, MISSING, value);
    if (survey->machine->subject->describes && !is_described(survey->machine))
        note(survey, UNDESCRIBED, value);
}

static void found_value(void *context)
{
    Survey *survey = context;
    Machine *machine = survey->machine;
    Value value = machine_listed(machine);
    if (set_has(&survey->produced, value) || !machine_holds(machine, machine->subject->covers) ||
        !set_add(&survey->named, value))
        return;
    if (survey->has_all_produced)
        note_missing(survey, value);
    else if (count_shapes(value) <= MOST_SHAPES_TO_SEARCH)
        set_keep(&survey->unconfirmed, value);
}

/* The number with all but its first `bits` significant bits cleared. */
static Number rounded(Number number, int bits)
{
    int dropped = 64 - __builtin_clzll((uint64_t)magnitude(number) | 1) - bits;
    return dropped > 0 ? number / ((Number)1 << dropped) * ((Number)1 << dropped) : number;
}

/* A trait is a rounded number, and its place in the structure. Returns whether any was new. */
static bool add_traits(ValueSet *traits, Value value, int bits)
{
    Part trait[3] = {0};
    Number *shapes = &trait[0].number, *offset = &trait[1].number;
    bool is_new = false;
    for (size_t i = 0; i < value.count; i++) {
        Number number = value.parts[i].number;
        trait[2].number = value.parts[i].is_shape ? number : rounded(number, bits);
        is_new |= (bits || value.parts[i].is_shape) && set_add(traits, (Value){trait, 3});
        if (value.parts[i].is_shape) {
            *shapes = *shapes * 31 + number + 1;
            *offset = 0;
        } else {
            *offset += *offset < PLACES_TOLD_APART;
        }
    }
    return is_new;
}

/* Takes small values first, and those unlike any that is produced or was tried, in passes that tell
 * more and more values apart. It stops at the first that is missing. */
static void search_unconfirmed(Survey *survey)
{
    static const int precisions[] = {0, 1, 3, 8, 64};
    Value *values = survey->unconfirmed.kept;
    size_t count = survey->unconfirmed.kept_count;
    if (!count || survey->findings[MISSING].kept_count)
        return;
    qsort(values, count, sizeof *values, value_compare_size);
    for (size_t pass = 0; pass < sizeof precisions / sizeof precisions[0]; pass++) {
        set_clear(&survey->traits);
        for (size_t i = 0; i < survey->produced.kept_count && i < count; i++)
            add_traits(&survey->traits, survey->produced.kept[i], precisions[pass]);
        uint64_t end = survey->machine->steps + 2 * survey->share;
        for (size_t i = 0; i < count && survey->machine->steps < end; i++) {
            Value value = values[i % 2 ? tape_random(&survey->machine->tape, count) : i / 2];
            if (add_traits(&survey->traits, value, precisions[pass]) &&
                !survey_is_produced(survey, value) && survey_set_value(survey, value)) {
                note_missing(survey, value);
                return;
            }
        }
    }
}

static void survey_arguments(Survey *survey, Value arguments)
{
    survey_set_arguments(survey, arguments);
    survey_produce(survey);
    Walk walk = {survey->machine, machine_decode_value, found_value, survey};
    if (!walk_all(&walk, 4 * survey->share)) {
        walk_some(&walk, survey->share);
        walk_near(&walk, &survey->named, 2 * survey->share);
    }
    search_unconfirmed(survey);
    survey->named_count += survey->named.size;
    survey->produced_count += survey->produced.size;
}

static void found_arguments(void *context)
{
    Survey *survey = context;
    if (machine_holds(survey->machine, survey->machine->subject->admits))
        set_add(&survey->admitted, machine_listed(survey->machine));
}

static bool is_small(Value arguments)
{
    for (size_t i = 0; i < arguments.count; i++)
        if (magnitude(arguments.parts[i].number) > SMALL_ARGUMENT)
            return false;
    return count_shapes(arguments) <= SMALL_ARGUMENT;
}

void survey_all(Survey *survey)
{
    Walk walk = {survey->machine, machine_decode_arguments, found_arguments, survey};
    if (!walk_all(&walk, survey->effort))
        walk_some(&walk, survey->effort);
    Value *admitted = survey->admitted.kept;
    size_t count = survey->admitted.kept_count, smallest = 0, small = 0;
    if (!count)
        return;
    qsort(admitted, count, sizeof *admitted, value_compare_size);
    survey->share *= 1 + SMALLEST_ARGUMENTS / count;
    for (; smallest < count && smallest < SMALLEST_ARGUMENTS; smallest++)
        survey_arguments(survey, admitted[smallest]);
    for (size_t i = smallest; i < count; i++)
        if (is_small(admitted[i]))
            admitted[small++] = admitted[i];
    for (size_t i = 0; i < OTHER_ARGUMENTS && small > 0; i++) {
        size_t picked = tape_random(&survey->machine->tape, small);
        survey_arguments(survey, admitted[picked]);
        admitted[picked] = admitted[--small];
    }
}
