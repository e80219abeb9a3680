#include "c/lower/shapes/tags.h"

#include <string.h>

#include "core/rewrite.h"

/* What code outside the spec's reach does counts less than anything within it. */
enum { SURVEY_PENALTY = 1 << 20, MAX_OPEN_TAGS = 64 };

static bool is_named_like_tag(const Member *member)
{
    static const char *const words[] = {"tag", "kind", "type", "which"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasestr(member->name, words[i]))
            return true;
    return false;
}

/* A name that says so comes first, then an enum, then the nearest before the union. */
static Member *choose_tag(const CType *type, const Member *alternatives)
{
    Member *best = NULL;
    int best_rank = 0;
    EACH(candidate, type->members) {
        Member *member = *candidate;
        int rank = 1 + 2 * is_named_like_tag(member) + (member->type->enumerators.count > 0);
        if (ctype_is_integer(member->type) &&
            (rank > best_rank || (rank == best_rank && member->index < alternatives->index))) {
            best = member;
            best_rank = rank;
        }
    }
    return best;
}

static void add_meaning(Arena *arena, Tagging *tagging, Wide tag, const char *name)
{
    EACH(known, tagging->meanings)
        if (known->tag == tag)
            return;
    PUSH(arena, tagging->meanings,
         (TagMeaning){.tag = tag, .name = name ? name : wide_decimal(arena, tag)});
}

Tagging *tagging_of(Lowering *lowering, const CType *type)
{
    Tagging *tagging = map_get(&lowering->unions, type);
    if (tagging || type->kind != CTYPE_STRUCT)
        return tagging;
    Members unions = {0};
    EACH(member, type->members)
        if ((*member)->type->kind == CTYPE_UNION)
            PUSH(lowering->arena, unions, *member);
    Member *tag = unions.count == 1 ? choose_tag(type, unions.items[0]) : NULL;
    if (!tag)
        return NULL;

    tagging = NEW(lowering->arena, Tagging);
    *tagging = (Tagging){.tag = tag, .alternatives = unions.items[0]};
    EACH(enumerator, tag->type->enumerators)
        if (enumerator->value >= tag->type->min && enumerator->value <= tag->type->max)
            add_meaning(lowering->arena, tagging, enumerator->value, enumerator->name);
    if (tag->type->kind == CTYPE_BOOL) {
        add_meaning(lowering->arena, tagging, 0, "false");
        add_meaning(lowering->arena, tagging, 1, "true");
    }
    tagging->is_closed = tagging->meanings.count > 0;
    map_put(&lowering->unions, type, tagging);
    return tagging;
}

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

static bool counts_somewhere(const Shape *shape, const Member *member)
{
    EACH(variant, shape->variants)
        if ((*variant)->choice == member)
            return true;
    return false;
}

Remarks unused_alternatives(Lowering *lowering, Shape *shape)
{
    Remarks notes = {0};
    Shapes parts = shape_parts(lowering->arena, shape);
    EACH(part, parts) {
        Members members = (*part)->tag ? (*part)->alternatives->type->members : (Members){0};
        EACH(member, members) {
            if (counts_somewhere(*part, *member))
                continue;
            const char *name = *(*member)->name
                                   ? string_format(lowering->arena, "`%s`", (*member)->name)
                                   : "an unnamed member";
            PUSH(lowering->arena, notes,
                 (Remark){program_place(lowering->program, (*member)->cursor),
                          string_format(lowering->arena,
                                        "%s of the union in `%s` counts under no tag, so it is no "
                                        "part of the value",
                                        name, (*part)->ctype->name)});
        }
    }
    return notes;
}
