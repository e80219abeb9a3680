/* usage: search FILE REACH
 *
 * Prints how many of the values in FILE no run of the generator produces from their arguments.
 *
 * It tries every run of one call. A recursive call returns a part of the value on credit, and is
 * asked the same question once the result matches. A wide draw gives one of its ends, a key of the
 * value, or half of one. Parts and keys come from the value's first REACH levels. So "produced"
 * always has a run behind it, and "not produced" holds if the generator puts them no deeper. */
#include "values.h"

enum { MOST = 256, MOST_QUESTIONS = 1 << 16, WIDEST_TRIED_WHOLE = 3 };

typedef struct Question {
    Arguments arguments;
    Value value;
    bool is_produced;
} Question;

/* The runs of one call, taken in turn like the readings of an odometer. */
typedef struct Walk {
    Question question;
    Value parts[MOST];
    int keys[MOST];
    size_t part_count, key_count;
    size_t choices[MOST], options[MOST];
    size_t made, planned;
    Question credits[MOST];
    size_t credit_count;
} Walk;

typedef struct Search {
    int reach;
    Question asked[MOST_QUESTIONS];
    size_t count;
} Search;

static size_t next_slot(size_t *count, size_t most)
{
    if (*count == most)
        abort();
    return (*count)++;
}

static size_t choose(Walk *walk, size_t options)
{
    size_t at = next_slot(&walk->made, MOST);
    if (at == walk->planned)
        walk->choices[walk->planned++] = 0;
    walk->options[at] = options;
    return walk->choices[at];
}

static bool advance(Walk *walk)
{
    while (walk->planned && ++walk->choices[walk->planned - 1] == walk->options[walk->planned - 1])
        walk->planned--;
    return walk->planned > 0;
}

static uint64_t answer(gamut_source *src, const gamut_draw *draw, void *context)
{
    Walk *walk = context;
    if (draw->span <= WIDEST_TRIED_WHOLE)
        return choose(walk, draw->span + 1);
    size_t choice = choose(walk, walk->key_count + 2);
    if (choice >= walk->key_count)
        return choice == walk->key_count ? 0 : draw->span;
    uint64_t offset = (uint64_t)walk->keys[choice] - draw->lowest;
    if (offset > draw->span)
        gamut_discard(src);
    return offset;
}

static Value on_credit(Walk *walk, Arguments arguments)
{
    Value part = walk->parts[choose(walk, walk->part_count)];
    walk->credits[next_slot(&walk->credit_count, MOST)] = (Question){arguments, part, false};
    return part;
}

/* In "open.c" the generator is defined as `body`, and it calls itself as RECUR. */
#define RECUR(src, ...) on_credit((src)->context, (Arguments){{__VA_ARGS__}})
#include "open.c"

static bool is_same(Value a, Value b)
{
    if (a == b || !a || !b)
        return a == b;
    Node first = FIELDS(a), second = FIELDS(b);
    return first.red == second.red && first.key == second.key && is_same(first.left, second.left) &&
           is_same(first.right, second.right);
}

static void run_once(gamut_source *src, void *context)
{
    Walk *walk = context;
    Arguments arguments = walk->question.arguments;
    NAME_ARGUMENTS;
    walk->question.is_produced = is_same(body(src, NAMES), walk->question.value);
}

static void gather(Walk *walk, Value value, int reach)
{
    if (!value)
        return;
    walk->parts[next_slot(&walk->part_count, MOST)] = value;
    if (!reach)
        return;
    Node fields = FIELDS(value);
    walk->keys[next_slot(&walk->key_count, MOST)] = fields.key;
    walk->keys[next_slot(&walk->key_count, MOST)] = fields.key / 2;
    gather(walk, fields.left, reach - 1);
    gather(walk, fields.right, reach - 1);
}

static bool produces(Search *search, Question question);

static bool has_run(Search *search, Question question)
{
    Walk walk;
    walk.question = question;
    walk.key_count = walk.part_count = walk.planned = 0;
    walk.parts[walk.part_count++] = NULL;
    gather(&walk, question.value, search->reach);
    gamut_source *src = gamut_from_callback(answer, &walk);
    bool is_found = false;
    do {
        walk.made = walk.credit_count = 0;
        owner = src;
        is_found = gamut_try(src, run_once, &walk) && walk.question.is_produced;
        gamut_clear(src);
        for (size_t i = 0; is_found && i < walk.credit_count; i++)
            is_found = produces(search, walk.credits[i]);
    } while (!is_found && advance(&walk));
    gamut_free(src);
    return is_found;
}

static bool produces(Search *search, Question question)
{
    for (const Question *known = search->asked; known < search->asked + search->count; known++)
        if (known->value == question.value &&
            memcmp(&known->arguments, &question.arguments, sizeof(Arguments)) == 0)
            return known->is_produced;
    Question *asked = &search->asked[next_slot(&search->count, MOST_QUESTIONS)];
    *asked = question;
    return asked->is_produced = has_run(search, question);
}

int main(int count, char **words)
{
    FILE *file = count == 3 ? fopen(words[1], "r") : NULL;
    if (!file)
        return EXIT_FAILURE;
    gamut_source *reader = owner = gamut_from_seed(0);
    Search *search = calloc(1, sizeof *search);
    search->reach = atoi(words[2]);
    size_t beyond = 0;
    for (Question question = {0}; read_line(file, &question.arguments, &question.value);) {
        search->count = 0;
        beyond += !produces(search, question);
        gamut_clear(owner = reader);
    }
    printf("%zu\n", beyond);
    return 0;
}
