/* Watching under which tags the code reads and writes each member of a union. */
#include "c/lower/machine/machine.h"
#include "c/lower/shapes/tags.h"
#include "core/rewrite.h"

/* What code outside the spec's reach does counts less than anything within it. */
enum { SURVEY_PENALTY = 1 << 20, MAX_OPEN_TAGS = 64 };

/* An integer tag may be any constant that it is given or compared with. */
static void add_candidates(Machine *machine, Tagging *tagging, Term *tag, Term *guard)
{
    if (tag->max - tag->min < MAX_OPEN_TAGS && tag->op != TERM_IF) {
        for (Wide value = tag->min; value <= tag->max; value++)
            add_meaning(machine->arena, tagging, value, NULL);
    } else if (tag->op == TERM_IF && tagging->meanings.count < MAX_OPEN_TAGS &&
               budget_spend(&machine->lowering->work, 1)) {
        add_candidates(machine, tagging, tag->operands[1], guard);
        add_candidates(machine, tagging, tag->operands[2], guard);
    }
    TermList tests = term_collect(machine->arena, guard, TERM_EQUAL);
    EACH(test, tests)
        if ((*test)->operands[0] == tag && (*test)->operands[1]->op == TERM_CONSTANT)
            add_meaning(machine->arena, tagging, (*test)->operands[1]->min, NULL);
}

static bool may_be(Terms *terms, Term *guard, Term *tag, Term *is_tag)
{
    Term *formula = term_and(terms, term_assuming(terms, guard, is_tag), is_tag);
    bool is_plain = tag->op == TERM_FIELD || tag->op == TERM_VARIABLE;
    return is_plain ? !term_is_false(formula) : may_hold(terms, formula);
}

static void claim(TagMeaning *meaning, Member *member, size_t breadth)
{
    if (!meaning->breadth || breadth < meaning->breadth)
        *meaning = (TagMeaning){meaning->tag, meaning->name, member, breadth, false};
    else if (breadth == meaning->breadth && member->type != meaning->member->type)
        meaning->is_unclear = true;
}

/* An access that is possible under every tag says nothing, unless the union has one member. */
static void note_access(Machine *machine, Tagging *tagging, const Value *record, Member *member,
                        Term *guard)
{
    Terms *terms = machine->terms;
    const Value *held = record->members[tagging->tag->index];
    Term *tag = as_integer(terms, held->term);
    guard = term_all(terms, TERM_LIST(machine_guard(machine), guard, held->is_set, held->is_known));
    if (term_is_false(guard))
        return;
    if (!tagging->is_closed)
        add_candidates(machine, tagging, tag, guard);
    VECTOR(TagMeaning *) possible = {0};
    EACH(meaning, tagging->meanings)
        if (may_be(terms, guard, tag, term_equal(terms, tag, integer(machine, meaning->tag))))
            PUSH(machine->arena, possible, meaning);

    bool is_telling = possible.count < tagging->meanings.count || possible.count == 1 ||
                      tagging->alternatives->type->members.count == 1;
    if (!tagging->is_closed)
        is_telling =
            !may_be(terms, guard, tag, term_equal(terms, tag, integer(machine, tag->max))) ||
            tag->max - tag->min < MAX_OPEN_TAGS || tag->op == TERM_IF;
    size_t breadth = possible.count + (machine->lowering->is_surveying ? SURVEY_PENALTY : 0);
    for (size_t i = 0; i < possible.count && is_telling; i++)
        claim(possible.items[i], member, breadth);
}

void note_union_reads(Machine *machine, const Target *target)
{
    for (const Selector *step = target->selector; step && !machine->lowering->knows_tags;
         step = step->outer) {
        const Selector *outer = step->outer;
        Tagging *tagging =
            outer && outer->member ? tagging_of(machine->lowering, outer->member->owner) : NULL;
        if (!tagging || tagging->alternatives != outer->member)
            continue;
        Target whole = *target;
        whole.selector = outer->outer;
        note_access(machine, tagging, target_value(machine, &whole), step->member, target->guard);
    }
}

void note_union_write(Machine *machine, const Value *record, Term *guard)
{
    Tagging *tagging = tagging_of(machine->lowering, record->type);
    if (!tagging || machine->lowering->knows_tags)
        return;
    Term *written = record->members[tagging->alternatives->index]->term;
    EACH(member, tagging->alternatives->type->members) {
        Term *is_it = term_equal(machine->terms, written, integer(machine, (Wide)(*member)->index));
        note_access(machine, tagging, record, *member, term_and(machine->terms, guard, is_it));
    }
}
