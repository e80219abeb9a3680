/* Rewriting a cut so that spellings vanish. Each rule keeps its runs among the generator's. */
#include "core/evaluate.h"
#include "core/rewrite.h"
#include "coverage/kernel/trace.h"

enum { MOST_REDUCTIONS = 2, LONGEST_ROW_KEPT = 4 };

static void replace_everywhere(Cut *cut, TermList from, TermList to)
{
    Map replacements = {.arena = cut->arena};
    for (size_t i = 0; i < from.count; i++)
        map_put(&replacements, from.items[i], to.items[i]);
    Places places = cut_places(cut);
    EACH(place, places)
        **place = term_substitute(cut->terms, **place, &replacements);
}

/* `only` maps a variable to the one term that it is the first operand of, or else to itself. */
static bool note_uses(Term *term, void *context)
{
    Map *only = context;
    for (size_t i = 0; i < term->count; i++) {
        Term *operand = term->operands[i], *known = map_get(only, operand);
        if (operand->op == TERM_VARIABLE)
            map_put(only, operand, i || (known && known != term) ? operand : term);
    }
    return term->variable_bits != 0;
}

static Map uses_of_draws(Cut *cut)
{
    Map only = {.arena = cut->arena}, ranges = only;
    EACH(item, cut->items)
        if (item->kind == ITEM_DRAW && item->step.kind == STEP_RANGE)
            map_put(&ranges, &item->holds, item);
    Places places = cut_places(cut);
    EACH(place, places) {
        if ((**place)->op == TERM_VARIABLE)
            map_put(&only, **place, **place);
        if (!map_get(&ranges, *place))
            term_walk(**place, note_uses, &only);
    }
    return only;
}

/* The m of `draw % m` or `draw & (m - 1)`, or NULL. */
static Term *modulus_of(Terms *terms, const Term *use)
{
    if (use->op == TERM_WRAP && use->min == 0)
        return term_integer(terms, use->max + 1);
    return use->op == TERM_REMAINDER ? use->operands[1] : NULL;
}

/* `rand() % n` becomes a draw from [0, n - 1]: only the runs are kept in which `rand()` gives a
 * number that is its own remainder. */
static void reduce_draws(Cut *cut)
{
    Terms *terms = cut->terms;
    Map only = uses_of_draws(cut);
    TermList from = {0}, to = {0};
    EACH(item, cut->items) {
        Step *step = &item->step;
        size_t position = (size_t)(item - cut->items.items);
        Term *use = item->kind == ITEM_DRAW ? map_get(&only, step->variable) : NULL;
        Term *modulus = use && !use->open_level ? modulus_of(terms, use) : NULL;
        if (!modulus || step->kind != STEP_RANGE || !term_is_constant(step->operands.items[0], 0) ||
            !is_in_scope(cut, modulus, position))
            continue;
        Term *most = term_min(terms, term_offset(terms, modulus, -1), step->operands.items[1]);
        Wide max =
            wide_max(wide_min(wide_min(most->max, modulus->max - 1), step->variable->max), 0);
        step->variable =
            term_variable(terms, step->variable->name, type_integer(terms, "remainder", 0, max));
        step->operands.items[1] = most;
        item->holds = step_allows(terms, step);
        cut_bind(cut, step->variable, position + 1);
        PUSH(cut->arena, from, use);
        PUSH(cut->arena, to, step->variable);
    }
    replace_everywhere(cut, from, to);
}

/* `[a[0], a[1], ..., a[23]]` is said of any index, as an invariant says it. */
static Term *rolled_up(Terms *terms, Term *row)
{
    Term *index = term_index(terms), *first = row->operands[0];
    TermList reads = term_collect(terms_arena(terms), first, TERM_ELEMENT), from = {0}, to = {0};
    EACH(read, reads) {
        Term *array = (*read)->operands[0];
        if (!term_is_constant((*read)->operands[1], 0) ||
            !term_mentions(row->operands[1], term_element(terms, array, term_integer(terms, 1))))
            continue;
        PUSH(terms_arena(terms), from, *read);
        PUSH(terms_arena(terms), to, term_element(terms, array, index));
    }
    Term *body = term_replace_all(terms, first, from, to);
    for (size_t i = 0; i < row->count; i++)
        if (term_replace(terms, body, index, term_integer(terms, (Wide)i)) != row->operands[i])
            return row;
    return term_tabulate_lazily(terms, row->type, term_length(terms, row), index, body);
}

static Term *with_rows_rolled_up(Cut *cut, Term *term)
{
    TermList rows = term_collect(cut->arena, term, TERM_SEQUENCE);
    for (size_t i = 0; i < rows.count; i++) {
        Term *row = rows.items[i];
        if (row->is_value || row->count <= LONGEST_ROW_KEPT || !term_mentions(term, row))
            continue;
        term = term_replace(cut->terms, term, row, rolled_up(cut->terms, row));
    }
    return term;
}

/* `power_of_ten(6)`, once an argument is a constant. */
static void evaluate_closed_calls(Cut *cut)
{
    for (Operator op = TERM_APPLY; op <= TERM_RETURNS; op++) {
        TermList calls = term_collect(cut->arena, cut->named, op);
        EACH(call, calls) {
            Term *value = (*call)->variable_bits
                              ? NULL
                              : evaluate(cut->terms, *call, NULL, &cut->checker->budget);
            cut->named = value ? term_replace(cut->terms, cut->named, *call, value) : cut->named;
        }
    }
}

/* An array that each pass leaves as long as it was has the length that it had on entry. */
static void fix_lengths(Cut *cut)
{
    Terms *terms = cut->terms;
    for (size_t i = cut->cutpoints.count; i--;) {
        const Cutpoint *cutpoint = cut->cutpoints.items[i];
        for (size_t j = 0; j < cutpoint->own; j++) {
            Term *array = cutpoint->variables.items[j];
            Term *length = array->type->kind == TYPE_SEQUENCE ? term_length(terms, array) : NULL;
            if (length && length == term_length(terms, cutpoint->next.items[j]))
                replace_everywhere(cut, TERM_LIST(length),
                                   TERM_LIST(term_length(terms, cutpoint->entry.items[j])));
        }
    }
}

void cut_normalise(Cut *cut)
{
    evaluate_closed_calls(cut);
    fix_lengths(cut);
    Places places = cut_places(cut);
    EACH(place, places)
        **place = term_assuming(cut->terms, **place, cut->named);
    open_traces(cut);
    EACH(trace, cut->traces)
        replace_everywhere(cut, (*trace)->calls, (*trace)->answers);
    for (size_t i = 0; i < MOST_REDUCTIONS; i++)
        reduce_draws(cut);
    if (cut->cutpoints.count)
        cut->result = with_rows_rolled_up(cut, cut->result);
}
