/* Running a loop of the spec in step with the generator. The spec's loop parses what the generator
 * writes:
 *
 *     while (more())                          for (at = 0; at < size; at += 2 + bytes[at + 1])
 *         size += put_record(out + size);         if (!is_record(bytes + at)) return false;
 *
 * So on each edge it is to make as many passes as bring its cursor up to the generator's. The
 * samples tell how many that can be.
 */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { MOST_PASSES_ON_EDGE = 12 };

/* Of the elements that are read at an index that moves, the one with the plainest index. */
static Term *plainest_read(const Proposal *proposal, TermList terms, TermList moving, size_t scope)
{
    Term *best = NULL;
    EACH(term, terms) {
        TermList reads = term_collect(proposal->arena, *term, TERM_ELEMENT);
        EACH(read, reads) {
            Term *array = (*read)->operands[0];
            Term *index = sum_unwrapped(proposal->terms, (*read)->operands[1]);
            bool is_plain = term_mentions_any(index, moving) && !term_mentions_any(array, moving) &&
                            !array->is_value && is_in_scope(proposal->cut, index, scope);
            for (size_t i = 0; i < sum_count(index); i++)
                is_plain &= sum_at(index, i).atom->op == TERM_VARIABLE ||
                            !term_mentions_any(sum_at(index, i).atom, moving);
            if (is_plain && (!best || wide_abs(sum_constant(index)) <
                                          wide_abs(sum_constant(best->operands[1]))))
                best = term_element(proposal->terms, array, index);
        }
    }
    return best && best->op == TERM_ELEMENT ? best : NULL;
}

/* A pass that only scans ahead, for the end of a varint say, is at the start of the scan. */
Term *read_of_trace(const Proposal *proposal, const Trace *trace)
{
    TermList terms = VECTOR_COPY(proposal->arena, trace->next);
    PUSH(proposal->arena, terms, trace->again);
    PUSH(proposal->arena, terms, trace->accepts);
    TermList searches = term_collect(
        proposal->arena, term_and(proposal->terms, trace->again, trace->accepts), TERM_FIRST);
    const Term *read = plainest_read(proposal, terms, trace->state, SIZE_MAX);
    for (size_t i = 0; !read && i < searches.count; i++)
        PUSH(proposal->arena, terms,
             term_open(proposal->terms, searches.items[i], searches.items[i]->operands[0]));
    return plainest_read(proposal, terms, trace->state, SIZE_MAX);
}

/* The generator's cursor is where it writes what the trace reads. A loop that draws and writes
 * nothing, such as a checksum, is a parser too, and its cursor is where it reads. */
static Follower follower_for(const Proposal *proposal, const Candidates *loop, const Term *read)
{
    const Cutpoint *cutpoint = loop->cutpoint;
    Follower follower = {.on_entry = {SIZE_MAX, 0}, .going_round = {SIZE_MAX, 0}, .lookahead = 1};
    EACH(region, loop->regions)
        if (region->view.target == read->operands[0] && region_ascends(proposal, loop, region) &&
            !follower.cursor)
            follower.cursor = cursor_of_region(proposal, loop, region);
    if (follower.cursor || !cutpoint->loop->is_pure)
        return follower;
    TermList terms = VECTOR_COPY(proposal->arena, cutpoint->next);
    PUSH(proposal->arena, terms, goes_round(proposal->cut, cutpoint));
    const Term *own = plainest_read(proposal, terms, cutpoint->variables, cutpoint->head + 1);
    follower.cursor = own ? own->operands[1] : NULL;
    follower.restarts = true;
    return follower;
}

/* A trace on one run. */
typedef struct Reader {
    const Proposal *proposal;
    Trace *trace;
    Term *position;
    States states;
    Visit scratch;
} Reader;

/* The number of the first state from `at` on whose position is not before `goal`. */
static size_t catch_up(Reader *reader, size_t at, const Term *goal)
{
    for (; goal && at + 1 < reader->states.count; at++) {
        for (size_t i = 0; i < reader->trace->state.count; i++)
            map_put(&reader->scratch.values, reader->trace->state.items[i],
                    reader->states.items[at].items[i]);
        const Term *position = value_at(reader->proposal, &reader->scratch, reader->position);
        if (!position || position->min >= goal->min)
            break;
    }
    return at;
}

static void widen(size_t *most, size_t passes)
{
    passes = passes < MOST_PASSES_ON_EDGE ? passes : MOST_PASSES_ON_EDGE;
    *most = *most > passes ? *most : passes;
}

static void count_passes(Pace *pace, size_t passes)
{
    widen(&pace->most, passes);
    pace->fewest = pace->fewest < passes ? pace->fewest : passes;
}

/* Gives the ghosts their values at each visit of the run. */
static void follow_run(Reader *reader, Follower *followers, Visits visits)
{
    size_t writing = 0, reading = 0, *lookahead = &reader->trace->lookahead, *latest = &writing;
    Map ghosts = {.arena = reader->scratch.values.arena};
    TermList bound = {0};
    EACH(each, visits) {
        Visit *visit = *each;
        Follower *follower = visit->cutpoint ? &followers[visit->cutpoint->number] : NULL;
        if (!follower && reader->states.count - *latest <= MOST_PASSES_ON_EDGE)
            widen(lookahead, reader->states.count - 1 - *latest);
        if (follower && follower->cursor) {
            reading = visit->before ? reading : 0;
            latest = follower->restarts ? &reading : &writing;
            size_t at =
                catch_up(reader, *latest, value_at(reader->proposal, visit, follower->cursor));
            count_passes(visit->before ? &follower->going_round : &follower->on_entry,
                         at - *latest);
            widen(lookahead, at - *latest);
            lookahead = &follower->lookahead;
            *latest = at;
            for (size_t i = 0; i < follower->ghosts.count; i++) {
                term_list_add(ghosts.arena, &bound, follower->ghosts.items[i]);
                map_put(&ghosts, follower->ghosts.items[i], reader->states.items[at].items[i]);
            }
        }
        EACH(ghost, bound)
            map_put(&visit->values, *ghost, map_get(&ghosts, *ghost));
    }
}

static void follow_trace(const Proposal *proposal, size_t number)
{
    Cut *cut = proposal->cut;
    Trace *trace = cut->traces.items[number];
    const Term *read = read_of_trace(proposal, trace);
    if (!read)
        return;
    Follower *followers = NEW_ARRAY(proposal->arena, Follower, cut->cutpoints.count + 1);
    for (size_t i = 0; i < cut->cutpoints.count; i++) {
        followers[i] = follower_for(proposal, &proposal->loops[i], read);
        followers[i].ghosts = trace_new_state(cut, trace, "spec");
    }
    EACH(run, proposal->runs) {
        Reader reader = {proposal,
                         trace,
                         read->operands[1],
                         run->traces[number],
                         {.values = map_copy(arena_new(), &run->visits.items[0]->values)}};
        if (reader.states.count)
            follow_run(&reader, followers, run->visits);
        arena_free(reader.scratch.values.arena);
    }
    /* A loop that the spec runs only for some values has no passes for the others. */
    for (size_t i = 0; i < cut->cutpoints.count; i++)
        if (!term_is_true(trace->is_run))
            followers[i].on_entry.fewest = followers[i].going_round.fewest = 0;
    trace_follow(cut, trace, read->operands[1], followers);
}

void follow_traces(const Proposal *proposal)
{
    for (size_t i = 0; i < proposal->cut->traces.count && proposal->are_named; i++)
        follow_trace(proposal, i);
}
