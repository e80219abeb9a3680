/* Running a loop of the spec in step with the generator. The spec's loop parses what the generator
 * writes:
 *
 *     while (more())                          for (at = 0; at < size; at += 2 + bytes[at + 1])
 *         size += put_record(out + size);         if (!is_record(bytes + at)) return false;
 *
 * So its variables become ghosts of each cutpoint, and on each edge it makes as many passes as
 * bring its cursor up to the generator's. It is a tail recursion, so from each of those states it
 * gives the answer that it gives from its start; and that tells what the rest of the target is
 * like.
 */
#include "base/text.h"
#include "core/evaluate.h"
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"
#include "coverage/induct/schedule.h"
#include "coverage/lemmas/lemmas.h"

enum { MOST_PASSES_ON_EDGE = 6 };

/* The numbers of passes that the samples have needed on one edge. */
typedef struct Passes {
    size_t fewest, most;
    bool is_seen;
} Passes;

/* How the spec's loop follows one loop of the generator. */
typedef struct Follower {
    Term *cursor; /* the generator's; NULL if it is not followed */
    Passes on_entry, going_round;
    TermList state; /* for each parameter of the spec's loop, a ghost or its fixed argument */
    TermList entry; /* their values on entry */
} Follower;

typedef struct Parser {
    Proposal *proposal;
    const Function *function;
    TermList start;
    Term *read;          /* over the parameters: the element that it is at */
    Follower *followers; /* one for each cutpoint */
} Parser;

/* Of the elements that a pass reads at an index that moves, the one with the plainest index. */
static Term *cursor_read(const Proposal *proposal, TermList terms, TermList moving, size_t scope)
{
    Term *best = NULL;
    EACH(term, terms) {
        TermList reads = term_collect(proposal->arena, *term, TERM_ELEMENT);
        EACH(read, reads) {
            Term *index = sum_unwrapped(proposal->terms, (*read)->operands[1]);
            bool is_plain = term_mentions_any(index, moving) &&
                            !term_mentions_any((*read)->operands[0], moving) &&
                            !(*read)->operands[0]->is_value &&
                            is_in_scope(proposal->cut, index, scope);
            for (size_t i = 0; i < sum_count(index); i++)
                is_plain &= sum_at(index, i).atom->op == TERM_VARIABLE ||
                            !term_mentions_any(sum_at(index, i).atom, moving);
            if (is_plain && (!best || wide_abs(sum_constant(index)) <
                                          wide_abs(sum_constant(best->operands[1]))))
                best = term_element(proposal->terms, (*read)->operands[0], index);
        }
    }
    return best && best->op == TERM_ELEMENT ? best : NULL;
}

static bool moves(const Function *function, size_t position)
{
    return function->loop->next.items[position] != function->parameters.items[position];
}

static Term *read_of_parser(const Proposal *proposal, const Function *function)
{
    TermList terms = VECTOR_COPY(proposal->arena, function->loop->next), moving = {0};
    PUSH(proposal->arena, terms, function->loop->again);
    for (size_t i = 0; i < function->parameters.count; i++)
        if (moves(function, i))
            PUSH(proposal->arena, moving, function->parameters.items[i]);
    return cursor_read(proposal, terms, moving, SIZE_MAX);
}

/* Where the generator's loop writes what the parser reads. One that draws nothing is a parser too,
 * and its cursor is where it reads. */
static Term *cursor_of(const Parser *parser, const Candidates *loop)
{
    const Proposal *proposal = parser->proposal;
    const Cutpoint *cutpoint = loop->cutpoint;
    Term *input = term_replace_all(proposal->terms, parser->read->operands[0],
                                   parser->function->parameters, parser->start);
    EACH(region, loop->regions)
        if (region->target == input && !is_in_scope(proposal->cut, region->high, cutpoint->head))
            return term_subtract(proposal->terms, region->high, region->offset);
    TermList terms = VECTOR_COPY(proposal->arena, cutpoint->next);
    PUSH(proposal->arena, terms, goes_round(proposal->cut, cutpoint));
    Term *read = cutpoint->loop->is_pure
                     ? cursor_read(proposal, terms, cutpoint->variables, cutpoint->head + 1)
                     : NULL;
    return read ? read->operands[1] : NULL;
}

static Term *can_go_on(Terms *terms, const Function *function)
{
    return term_and(terms, function->loop->pass.returns, function->loop->again);
}

/* Takes passes from the values in `state` until the cursor is at `goal`, and counts them. */
static size_t catch_up(const Parser *parser, TermList *state, const Term *goal, Arena *scratch)
{
    const Proposal *proposal = parser->proposal;
    const Function *function = parser->function;
    Budget *budget = &proposal->checker->budget;
    TermList tests = TERM_LIST(can_go_on(proposal->terms, function), parser->read->operands[1]);
    for (size_t count = 0;; count++) {
        Map values = {.arena = scratch};
        for (size_t i = 0; i < state->count; i++)
            map_put(&values, function->parameters.items[i], state->items[i]);
        TermList now = evaluate_all(proposal->terms, scratch, tests, &values, budget);
        if (!goal || !now.count || term_is_false(now.items[0]) || now.items[1]->min >= goal->min)
            return count;
        TermList next =
            evaluate_all(proposal->terms, scratch, function->loop->next, &values, budget);
        if (!next.count)
            return count;
        *state = next;
    }
}

static void count_passes(Passes *passes, size_t count)
{
    passes->fewest = passes->is_seen && passes->fewest < count ? passes->fewest : count;
    passes->most = passes->most > count ? passes->most : count;
    passes->is_seen = true;
}

static Follower *follower_of(const Parser *parser, const Cutpoint *cutpoint)
{
    const Proposal *proposal = parser->proposal;
    return &parser->followers[candidates_for(proposal, cutpoint) - proposal->loops.items];
}

/* Gives the ghosts their values at each visit of a run. A loop that draws nothing starts anew. */
static void follow_run(const Parser *parser, Visits run)
{
    const Proposal *proposal = parser->proposal;
    Arena *scratch = arena_new();
    TermList start = evaluate_all(proposal->terms, scratch, parser->start, &run.items[0]->values,
                                  &proposal->checker->budget);
    TermList writing = start, reading = start, ghosts = {0};
    Map latest = {.arena = scratch};
    for (size_t i = 0; i < run.count && start.count; i++) {
        Visit *visit = run.items[i];
        Follower *follower = follower_of(parser, visit->cutpoint);
        reading = visit->before ? reading : start;
        TermList *state = visit->cutpoint->loop->is_pure ? &reading : &writing;
        if (follower->cursor)
            count_passes(
                visit->before ? &follower->going_round : &follower->on_entry,
                catch_up(parser, state, value_at(proposal, visit, follower->cursor), scratch));
        for (size_t j = 0; follower->cursor && j < state->count; j++) {
            if (!moves(parser->function, j))
                continue;
            term_list_add(scratch, &ghosts, follower->state.items[j]);
            map_put(&latest, follower->state.items[j], state->items[j]);
        }
        EACH(ghost, ghosts)
            map_put(&visit->values, *ghost, map_get(&latest, *ghost));
    }
    arena_free(scratch);
}

static Term *fits_if_scalar(Terms *terms, Term *value, const Type *type)
{
    return type->kind == TYPE_INTEGER ? term_fits(terms, value, type) : term_bool(terms, true);
}

/* catch_up as terms, for an edge that has this guard. */
static TermList advanced(const Parser *parser, TermList state, Term *goal, Passes passes,
                         Term *guard)
{
    Terms *terms = parser->proposal->terms;
    const Function *function = parser->function;
    state = VECTOR_COPY(parser->proposal->arena, state);
    EACH(value, state)
        *value = term_assuming(terms, *value, guard);
    for (size_t i = 0; i < passes.most && i < MOST_PASSES_ON_EDGE; i++) {
        Map at = {.arena = parser->proposal->arena};
        for (size_t j = 0; j < state.count; j++)
            map_put(&at, function->parameters.items[j], state.items[j]);
        Term *goes_on = term_bool(terms, true);
        if (i >= passes.fewest)
            goes_on = term_and(
                terms,
                term_less(terms, term_substitute(terms, parser->read->operands[1], &at), goal),
                term_substitute(terms, can_go_on(terms, function), &at));
        TermList next = term_substitute_list(terms, function->loop->next, &at);
        for (size_t j = 0; j < state.count; j++)
            state.items[j] = term_if(
                terms,
                term_and(terms, goes_on,
                         fits_if_scalar(terms, next.items[j], function->parameters.items[j]->type)),
                next.items[j], state.items[j]);
    }
    return state;
}

static void add_ghosts(const Parser *parser)
{
    Proposal *proposal = parser->proposal;
    Terms *terms = proposal->terms;
    TermList now = VECTOR_COPY(proposal->arena, parser->start);

    EACH(item, proposal->cut->items) {
        Cutpoint *cutpoint = item->cutpoint;
        Follower *follower = cutpoint ? follower_of(parser, cutpoint) : NULL;
        if (!follower || !follower->cursor)
            continue;
        bool is_pure = cutpoint->loop->is_pure, is_back = item->kind == ITEM_BACK;
        Term *goal = term_replace_all(terms, follower->cursor, cutpoint->variables,
                                      is_back ? cutpoint->next : cutpoint->entry);
        TermList from = !is_pure ? now : is_back ? follower->state : parser->start;
        TermList state = advanced(
            parser, from, goal, is_back ? follower->going_round : follower->on_entry, item->guard);
        follower->entry = is_back ? follower->entry : state;
        for (size_t i = 0; i < state.count; i++)
            if (!is_back && !is_pure)
                now.items[i] = term_if(terms, item->guard, follower->state.items[i], now.items[i]);
            else if (is_back && moves(parser->function, i))
                cut_add_ghost(proposal->cut, cutpoint, follower->state.items[i],
                              follower->entry.items[i], state.items[i]);
    }
}

/* The front end makes a function for each result of a loop. They share their state. */
static bool is_same_loop(const Term *a, const Term *b)
{
    bool is_same = a->function->loop && b->function->loop && a->count == b->count &&
                   a->function->place.start == b->function->place.start;
    for (size_t i = 0; is_same && i < a->count; i++)
        is_same = a->operands[i] == b->operands[i];
    return is_same;
}

static Term *gives_the_same(Terms *terms, Term *call, TermList state)
{
    Function *function = call->function;
    Term *same = term_equal(terms, term_apply(terms, function, state),
                            term_apply(terms, function, term_operands(call)));
    return term_implies(terms, call, term_and(terms, term_returns(terms, function, state), same));
}

static void propose_for_call(const Parser *parser, Term *call)
{
    const Proposal *proposal = parser->proposal;
    Terms *terms = proposal->terms;
    Function *function = call->function;
    Totals totals = study_totals(proposal->checker, proposal->named, call);
    EACH(loop, proposal->loops) {
        const Follower *follower = follower_of(parser, loop->cutpoint);
        if (!follower->cursor)
            continue;
        add_candidate(proposal, loop, gives_the_same(terms, call, follower->state));
        add_candidate(
            proposal, loop,
            term_replace_all(terms, totals.growth, function->parameters, follower->state));
        loop->cutpoint->lemmas =
            term_and(terms, loop->cutpoint->lemmas,
                     term_replace_all(terms, totals.lemma, function->parameters, follower->state));
    }
}

static TermList new_ghosts(const Parser *parser)
{
    const Proposal *proposal = parser->proposal;
    TermList state = VECTOR_COPY(proposal->arena, parser->start);
    for (size_t i = 0; i < state.count; i++) {
        const Term *parameter = parser->function->parameters.items[i];
        if (moves(parser->function, i))
            state.items[i] = term_variable(
                proposal->terms, string_format(proposal->arena, "spec.%s", parameter->name),
                parameter->type);
    }
    return state;
}

static void follow(Proposal *proposal, const Term *call, TermList calls)
{
    Parser parser = {proposal, call->function, term_operands(call),
                     read_of_parser(proposal, call->function),
                     NEW_ARRAY(proposal->arena, Follower, proposal->loops.count)};
    if (!parser.read)
        return;
    EACH(loop, proposal->loops)
        *follower_of(&parser, loop->cutpoint) =
            (Follower){cursor_of(&parser, loop), .state = new_ghosts(&parser)};
    EACH(run, proposal->runs)
        follow_run(&parser, *run);
    add_ghosts(&parser);
    EACH(other, calls)
        if (is_same_loop(call, *other))
            propose_for_call(&parser, *other);
}

void follow_spec_loops(Proposal *proposal)
{
    TermList calls = term_collect(proposal->arena, proposal->named, TERM_RETURNS);
    EACH(call, calls) {
        bool is_new = walks_array((*call)->function);
        for (Term **other = calls.items; other < call; other++)
            is_new &= !is_same_loop(*other, *call);
        if (is_new)
            follow(proposal, *call, calls);
    }
}
