/* Lemmas about the named values alone. A generator often relies on what its spec says only by
 * induction. It may close a bracket as soon as there is no room left to open one, while the spec is
 *
 *     for (i = 0; i < n; i++)
 *         depth += text[i] == '(' ? 1 : -1;
 *     return depth == 0;
 *
 * Then `depth <= n - i` is read from the samples of that trace, and proved from its end backward.
 */
#include "core/linear.h"
#include "core/nodes.h"
#include "core/rewrite.h"
#include "coverage/diagnose.h"
#include "coverage/induct/proposal.h"

enum { MOST_ROWS = 300, MOST_ROWS_OF_RUN = 8, MOST_ELEMENT_LEMMAS = 4 };

/* Whether the row is to be in a table that has room for few of a run's `count`. */
static bool is_chosen(const Table *table, size_t row, size_t count)
{
    return table->visits.count < MOST_ROWS &&
           (row + 2 >= count || row % (count / MOST_ROWS_OF_RUN + 1) == 0);
}

static Visit *visit_with(const Proposal *proposal, const Run *run, TermList variables,
                         TermList values)
{
    Visit *visit = NEW(proposal->arena, Visit);
    visit->values = map_copy(proposal->arena, &run->visits.items[0]->values);
    for (size_t i = 0; i < variables.count; i++)
        map_put(&visit->values, variables.items[i], values.items[i]);
    return visit;
}

static Table table_of_trace(const Proposal *proposal, size_t number)
{
    const Trace *trace = proposal->cut->traces.items[number];
    Table table = empty_table(proposal);
    EACH(run, proposal->runs) {
        States states = run->traces[number];
        const Term *is_run = value_at(proposal, run->visits.items[0], trace->is_run);
        for (size_t i = 0; is_run && term_is_true(is_run) && i < states.count; i++) {
            if (!is_chosen(&table, i, states.count))
                continue;
            Visit *visit = visit_with(proposal, run, trace->state, states.items[i]);
            visit->before = i ? visit_with(proposal, run, trace->state, states.items[i - 1]) : NULL;
            PUSH(proposal->arena, table.visits, visit);
        }
    }
    return table;
}

typedef struct Inquiry {
    const Proposal *proposal;
    Trace *trace;
    Table table;
    Term *read; /* or NULL */
    TermList candidates;
} Inquiry;

static void add_all(Inquiry *inquiry, TermList candidates)
{
    EACH(candidate, candidates)
        if (*candidate && !(*candidate)->is_value &&
            !is_in_scope(inquiry->proposal->cut, *candidate, 0))
            term_list_add(inquiry->proposal->arena, &inquiry->candidates, *candidate);
}

/* A count of the elements in a field, with those that are still to come, is the field's length. */
static void add_field_lengths(Inquiry *inquiry, TermList moving)
{
    const Proposal *proposal = inquiry->proposal;
    Terms *terms = proposal->terms;
    Term *position = inquiry->read->operands[1];
    EACH_LOOP(loop, proposal)
    {
        Term *stop = loop->stop;
        if (!stop || stop->op != TERM_FIRST || !term_mentions(stop, inquiry->read->operands[0]))
            continue;
        Term *index = term_index_of(terms, stop);
        stop = term_first(terms, position, stop->operands[1], index, term_open(terms, stop, index));
        EACH(count, moving)
            if (!term_mentions(position, *count) &&
                is_in_scope(proposal->cut,
                            trace_at(proposal->cut, inquiry->trace, stop, inquiry->trace->final),
                            0))
                add_all(inquiry,
                        find_ranges(proposal, &inquiry->table,
                                    term_add(terms, *count, term_subtract(terms, stop, position))));
    }
}

static void add_arithmetic(Inquiry *inquiry)
{
    const Proposal *proposal = inquiry->proposal;
    const Cut *cut = proposal->cut;
    Terms *terms = proposal->terms;
    Trace *trace = inquiry->trace;
    Term *always = term_bool(terms, true);
    TermList givens = given_features(proposal, &inquiry->table), moving = {0};
    TermList all = VECTOR_COPY(proposal->arena, givens);
    EACH(variable, trace->state) {
        if ((*variable)->type->kind == TYPE_SEQUENCE) {
            Term *length = term_length(terms, *variable);
            add_all(inquiry, TERM_LIST(term_equal(terms, length,
                                                  trace_at(cut, trace, length, trace->start))));
        } else {
            add_integers(proposal, &moving, *variable);
        }
    }
    EACH(feature, moving)
        PUSH(proposal->arena, all, *feature);
    add_all(inquiry, solve_features(proposal, &inquiry->table, all, always));
    add_all(inquiry, find_facets(proposal, &inquiry->table, givens, moving, always, 4));
    add_all(inquiry, find_congruences(proposal, &inquiry->table, moving, moving));
    EACH(feature, moving) {
        Term *first = trace_at(cut, trace, *feature, trace->start);
        Term *last = trace_at(cut, trace, *feature, trace->final);
        add_all(inquiry, find_ranges(proposal, &inquiry->table, *feature));
        Term *orders[] = {term_at_most(terms, first, *feature), term_at_most(terms, *feature, last),
                          term_at_most(terms, *feature, first), term_at_most(terms, last, *feature),
                          term_implies(terms, trace->again, term_less(terms, *feature, last))};
        for (size_t i = 0; i < COUNT_OF(orders); i++)
            if (holds_throughout(proposal, &inquiry->table, orders[i]))
                add_all(inquiry, TERM_LIST(orders[i]));
        if (!inquiry->read || term_mentions(inquiry->read->operands[1], *feature))
            continue;
        Term *position = inquiry->read->operands[1];
        Term *behind = term_subtract(terms, position, trace_at(cut, trace, position, trace->start));
        Term *ahead = term_subtract(terms, trace_at(cut, trace, position, trace->final), position);
        add_all(inquiry, find_slopes(proposal, &inquiry->table,
                                     term_subtract(terms, *feature, first), behind));
        add_all(inquiry, find_slopes(proposal, &inquiry->table,
                                     term_subtract(terms, last, *feature), ahead));
    }
    if (inquiry->read)
        add_field_lengths(inquiry, moving);
}

static void add_if_true(Inquiry *inquiry, Term *candidate)
{
    if (holds_throughout(inquiry->proposal, &inquiry->table, candidate))
        add_all(inquiry, TERM_LIST(candidate));
}

static bool is_out_of_step(const Proposal *proposal, const Trace *trace)
{
    EACH_LOOP(loop, proposal)
    if (!trace->followers || !trace->followers[loop->cutpoint->number].cursor)
        return true;
    return false;
}

/* What a pass asks of its element, it may ask of each that is to come: that it is not yet `seen`,
 * say. A generator that does not go in step needs that said of the whole target. */
static void add_quantified(Inquiry *inquiry)
{
    const Proposal *proposal = inquiry->proposal;
    const Cut *cut = proposal->cut;
    Terms *terms = proposal->terms;
    const Trace *trace = inquiry->trace;
    Term *input = inquiry->read->operands[0], *position = inquiry->read->operands[1];
    Term *first = trace_at(cut, trace, position, trace->start);
    Term *last = trace_at(cut, trace, position, trace->final);
    Term *j = term_index(terms), *k = term_index(terms), *other = term_element(terms, input, j);
    Term *is_inside = term_less(terms, position, term_length(terms, input));
    TermList asked =
        literals_of(proposal, term_all(terms, TERM_LIST(is_inside, trace->again, trace->accepts)));
    bool keeps_set = false, is_apart = is_out_of_step(proposal, trace);
    EACH(literal, asked) {
        Term *of_other = term_replace(terms, *literal, inquiry->read, other);
        TermList variables = term_collect(proposal->arena, of_other, TERM_VARIABLE);
        bool asks_of_set = false;
        EACH(variable, variables)
            asks_of_set |= term_list_contains(trace->state, *variable) &&
                           ((*variable)->type->kind == TYPE_SEQUENCE ||
                            term_collect(proposal->arena, of_other, TERM_POWER).count ||
                            term_collect(proposal->arena, of_other, TERM_SHIFT_RIGHT).count);
        if (of_other == *literal)
            continue;
        if (asks_of_set || !term_mentions_any(of_other, trace->state))
            add_if_true(inquiry, term_forall(terms, position, last, j, of_other));
        keeps_set |= asks_of_set;
        Term *earlier = term_replace(terms, *literal, position, j);
        if (is_apart && !term_mentions_any(earlier, trace->state))
            add_if_true(inquiry, term_forall(terms, first, position, j, earlier));
    }
    if (!keeps_set || type_has_sequence(other->type))
        return;
    Term *differs = term_not(terms, term_equal(terms, other, term_element(terms, input, k)));
    add_if_true(inquiry,
                term_forall(terms, first, position, j,
                            term_forall(terms, term_offset(terms, j, 1), last, k, differs)));
}

static void study_trace(const Proposal *proposal, size_t number)
{
    Trace *trace = proposal->cut->traces.items[number];
    Inquiry inquiry = {
        proposal, trace, table_of_trace(proposal, number), read_of_trace(proposal, trace), {0}};
    if (!inquiry.table.visits.count)
        return;
    add_arithmetic(&inquiry);
    if (inquiry.read)
        add_quantified(&inquiry);
    dump_terms(proposal->checker, DUMP_INVARIANTS, "proposed for the spec's loop",
               trace->loop->place, inquiry.candidates);
    trace_learn(proposal->cut, trace, inquiry.candidates);
}

/* In a rising sequence each element leaves room for the rest: `a[j] <= limit - (n - j)`. The solver
 * looks at the first index at which a statement fails and at the one before, which is an induction.
 * So it is stated from the last index down. */
static void study_elements(const Proposal *proposal, Term *sequence)
{
    Terms *terms = proposal->terms;
    Term *j = term_index(terms), *length = term_length(terms, sequence);
    Table table = empty_table(proposal);
    EACH(run, proposal->runs) {
        const Term *count = value_at(proposal, run->visits.items[0], length);
        for (Wide i = 0; count && i < count->min; i++)
            if (is_chosen(&table, (size_t)i, (size_t)count->min))
                PUSH(proposal->arena, table.visits,
                     visit_with(proposal, run, TERM_LIST(j), TERM_LIST(term_integer(terms, i))));
    }
    TermList parts = {0}, rising = {0};
    add_integers(proposal, &parts, term_element(terms, sequence, j));
    EACH(part, parts) {
        Term *before = term_replace(terms, *part, j, term_offset(terms, j, -1));
        Term *is_first = term_equal(terms, j, term_integer(terms, 0));
        if (holds_throughout(proposal, &table,
                             term_or(terms, is_first, term_at_most(terms, before, *part))) ||
            holds_throughout(proposal, &table,
                             term_or(terms, is_first, term_at_most(terms, *part, before))))
            PUSH(proposal->arena, rising, *part);
    }
    if (!rising.count || !table.visits.count)
        return;
    TermList fixed = given_features(proposal, &table);
    PUSH(proposal->arena, fixed, j);
    TermList bounds = find_facets(proposal, &table, fixed, rising, term_bool(terms, true), 4);
    EACH(part, rising) {
        TermList ranges = find_ranges(proposal, &table, *part);
        EACH(range, ranges)
            PUSH(proposal->arena, bounds, *range);
    }
    Term *back = term_subtract(terms, term_offset(terms, length, -1), j);
    for (size_t i = 0; i < bounds.count && i < 2 * MOST_ELEMENT_LEMMAS; i++)
        cut_learn(proposal->cut, term_forall(terms, term_integer(terms, 0), length, j,
                                             term_replace(terms, bounds.items[i], j, back)));
}

void learn_lemmas(const Proposal *proposal)
{
    const Cut *cut = proposal->cut;
    if (!proposal->are_named)
        return;
    for (size_t i = 0; i < cut->traces.count; i++)
        study_trace(proposal, i);
    Parts parts = term_parts(proposal->arena, proposal->terms, cut->target, 0);
    EACH(part, parts)
        if (part->term->type->kind == TYPE_SEQUENCE && !cut->traces.count)
            study_elements(proposal, part->term);
}
