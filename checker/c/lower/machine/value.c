#include "c/lower/machine/machine.h"

/* A pointer that may lead to more places than this is unknown. */
enum { MAX_TARGETS = 256 };

typedef enum Filling { FILL_UNSET, FILL_ZERO, FILL_UNKNOWN } Filling;

Term *as_integer(Terms *terms, Term *term)
{
    if (term->type->kind != TYPE_BOOL)
        return term;
    return term_if(terms, term, term_integer(terms, 1), term_integer(terms, 0));
}

Term *as_boolean(Terms *terms, Term *term)
{
    if (term->type->kind == TYPE_BOOL)
        return term;
    return term_not(terms, term_equal(terms, term, term_integer(terms, 0)));
}

const Remark *doubt_new(Machine *machine, const char *format, ...)
{
    Text text = {.arena = machine->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);
    Remark doubt = {machine_place(machine), text_string(&text)};
    return arena_copy(machine->scratch, &doubt, 1, sizeof doubt);
}

static Value *value_new(Machine *machine, ValueKind kind, CType *type)
{
    Value *value = NEW(machine->scratch, Value);
    Term *yes = truth(machine, true);
    *value = (Value){.kind = kind, .type = type, .is_set = yes, .is_known = yes};
    return value;
}

Value *value_copy(Machine *machine, const Value *value)
{
    Value *copy = arena_copy(machine->scratch, value, 1, sizeof *value);
    copy->thawed_from = copy->thawed_if = NULL;
    copy->real = NULL;
    copy->wide = NULL;
    copy->bytes = NULL;
    copy->whole = NULL;
    return copy;
}

const Value *value_scalar(Machine *machine, CType *type, Term *term)
{
    Value *value = value_new(machine, VALUE_SCALAR, type);
    value->term = term;
    return value;
}

const Value *value_signed_like(Machine *machine, CType *type, Term *sign, const Remark *doubt)
{
    Value *value = value_new(machine, VALUE_SCALAR, type);
    value->term = sign;
    value->is_known = term_not(machine->terms, as_boolean(machine->terms, sign));
    value->has_true_sign = true;
    value->doubt = doubt;
    return value;
}

const Value *value_pointer(Machine *machine, CType *type, Target target)
{
    Value *value = value_new(machine, VALUE_POINTER, type);
    target.guard = truth(machine, true);
    value->targets = (Targets){arena_copy(machine->scratch, &target, 1, sizeof target), 1, 1};
    return value;
}

const Value *value_array(Machine *machine, CType *type, const Array *array)
{
    Value *value = value_new(machine, VALUE_ARRAY, type);
    value->array = array;
    return value;
}

Value *value_record(Machine *machine, CType *type)
{
    Value *value = value_new(machine, VALUE_RECORD, type);
    value->members = NEW_ARRAY(machine->scratch, const Value *, type->members.count);
    value->term = integer(machine, -1);
    return value;
}

static const Value *filled_leaf(Machine *machine, CType *type, Filling filling, const Remark *doubt)
{
    bool is_pointer = type->kind == CTYPE_POINTER;
    if (filling == FILL_ZERO && is_pointer)
        return value_pointer(machine, type, (Target){.kind = TARGET_NULL});
    if (filling == FILL_ZERO && type->kind == CTYPE_OTHER && !ctype_is_float(type))
        return value_unknown(machine, type,
                             doubt_new(machine, "%s", ctype_obstacle(machine->scratch, type)));
    Value *value = value_new(machine, is_pointer ? VALUE_POINTER : VALUE_SCALAR, type);
    value->term = type->kind == CTYPE_BOOL ? truth(machine, false) : integer(machine, 0);
    value->is_set = truth(machine, filling != FILL_UNSET);
    value->is_known = truth(machine, filling != FILL_UNKNOWN);
    value->doubt = doubt;
    return value;
}

static const Value *filled(Machine *machine, CType *type, Filling filling, const Remark *doubt)
{
    if (type->kind == CTYPE_ARRAY) {
        const Value *element = filled(machine, type->target, filling, doubt);
        bool is_open = filling == FILL_UNKNOWN && type->length <= 0;
        Term *length = integer(machine, is_open ? MAX_SEQUENCE_LENGTH : wide_max(type->length, 0));
        return value_array(machine, type, array_fill(machine, type->target, length, element));
    }
    if (!ctype_is_record(type))
        return filled_leaf(machine, type, filling, doubt);
    Value *record = value_record(machine, type);
    EACH(member, type->members)
        record->members[(*member)->index] = filled(machine, (*member)->type, filling, doubt);
    return record;
}

const Value *value_unset(Machine *machine, CType *type)
{
    return filled(machine, type, FILL_UNSET, NULL);
}

const Value *value_zero(Machine *machine, CType *type)
{
    return filled(machine, type, FILL_ZERO, NULL);
}

const Value *value_unknown(Machine *machine, CType *type, const Remark *doubt)
{
    return filled(machine, type, FILL_UNKNOWN, doubt);
}

/* A write to one member of a union is a write to the bytes of the others. */
static void overlay(Machine *machine, Value *alternatives, const Member *member, const Value *part)
{
    const Remark *doubt = doubt_new(machine, "a read of a union as another member than the one "
                                             "that was written");
    alternatives->term = integer(machine, (Wide)member->index);
    EACH(other, alternatives->type->members) {
        CType *type = (*other)->type;
        alternatives->members[(*other)->index] =
            type == member->type ? part
            : member->bit_width || (*other)->bit_width
                ? value_unknown(machine, type, doubt)
                : value_reinterpreted(machine, part, type, doubt);
    }
}

const Value *value_with_member(Machine *machine, const Value *record, const Member *member,
                               const Value *part)
{
    Value *copy = value_copy(machine, record);
    copy->members = (const Value **)arena_copy(machine->scratch, (const void *)record->members,
                                               record->type->members.count, sizeof(Value *));
    copy->members[member->index] = part;
    if (record->type->kind == CTYPE_UNION)
        overlay(machine, copy, member, part);
    return copy;
}

static const Selector *selector_if(Machine *machine, Term *condition, const Selector *then,
                                   const Selector *otherwise)
{
    if (then == otherwise)
        return then;
    Term *index =
        then->index ? term_if(machine->terms, condition, then->index, otherwise->index) : NULL;
    return selector_new(machine, selector_if(machine, condition, then->outer, otherwise->outer),
                        then->member, index);
}

const Target *find_alike(Targets targets, const Target *wanted)
{
    EACH(target, targets)
        if (target->kind == wanted->kind && target->object == wanted->object &&
            target->routine == wanted->routine && target->segment == wanted->segment &&
            target->referent == wanted->referent && target->is_looked_at == wanted->is_looked_at &&
            target->environment == wanted->environment && target->number == wanted->number &&
            target->byte == wanted->byte && target->unlike == wanted->unlike &&
            target->is_device == wanted->is_device &&
            selectors_are_alike(target->selector, wanted->selector))
            return target;
    return NULL;
}

static Targets targets_if(Machine *machine, Term *condition, Targets then, Targets otherwise)
{
    if (!then.count || !otherwise.count)
        return then.count ? then : otherwise;
    Terms *terms = machine->terms;
    Term *never = truth(machine, false);
    budget_spend(&machine->lowering->work, (int64_t)(then.count + otherwise.count));
    Targets targets = {0};
    EACH(first, then) {
        const Target *second = find_alike(otherwise, first);
        Target target = *first;
        target.guard = term_if(terms, condition, first->guard, second ? second->guard : never);
        if (second)
            target.selector = selector_if(machine, condition, first->selector, second->selector);
        if (!term_is_false(target.guard))
            PUSH(machine->scratch, targets, target);
    }
    EACH(second, otherwise) {
        Target target = *second;
        target.guard = term_if(terms, condition, never, second->guard);
        if (!find_alike(then, second) && !term_is_false(target.guard))
            PUSH(machine->scratch, targets, target);
    }
    return targets;
}

static bool says_nothing(const Value *value)
{
    return term_is_false(value->is_set) ||
           (term_is_false(value->is_known) && !value->has_true_sign);
}

static Term *scalar_if(Terms *terms, Term *condition, const Value *then, const Value *otherwise)
{
    if (says_nothing(then) || says_nothing(otherwise))
        return says_nothing(then) ? otherwise->term : then->term;
    if (then->term->type->kind == otherwise->term->type->kind)
        return term_if(terms, condition, then->term, otherwise->term);
    Term *number = then->term->type->kind == TYPE_BOOL ? otherwise->term : then->term;
    Term *(*unify)(Terms *, Term *) =
        number->min >= 0 && number->max <= 1 ? as_boolean : as_integer;
    return term_if(terms, condition, unify(terms, then->term), unify(terms, otherwise->term));
}

static void merge_leaves(Machine *machine, Value *merged, Term *condition, const Value *then,
                         const Value *otherwise)
{
    Terms *terms = machine->terms;
    merged->is_set = term_if(terms, condition, then->is_set, otherwise->is_set);
    merged->is_known = term_if(terms, condition, then->is_known, otherwise->is_known);
    merged->doubt = then->doubt ? then->doubt : otherwise->doubt;
    if (then->kind == VALUE_SCALAR) {
        merged->term = scalar_if(terms, condition, then, otherwise);
        merged->has_true_sign = (then->has_true_sign || term_is_true(then->is_known)) &&
                                (otherwise->has_true_sign || term_is_true(otherwise->is_known)) &&
                                !term_is_true(merged->is_known);
        return;
    }
    merged->targets = targets_if(machine, condition, then->targets, otherwise->targets);
    if (merged->targets.count > MAX_TARGETS) {
        merged->targets = (Targets){0};
        merged->is_known = truth(machine, false);
        merged->doubt = doubt_new(machine, "a pointer that may lead to so many objects");
    }
}

const Value *value_if(Machine *machine, Term *condition, const Value *then, const Value *otherwise)
{
    if (then == otherwise || term_is_true(condition))
        return then;
    if (term_is_false(condition))
        return otherwise;
    Value *merged = value_copy(machine, then);
    if (then->kind == VALUE_ARRAY) {
        merged->array = array_if(machine, condition, then->array, otherwise->array);
    } else if (then->kind == VALUE_RECORD) {
        merged = value_record(machine, then->type);
        merged->term = term_if(machine->terms, condition, then->term, otherwise->term);
        for (size_t i = 0; i < then->type->members.count; i++)
            merged->members[i] =
                value_if(machine, condition, then->members[i], otherwise->members[i]);
    } else {
        merge_leaves(machine, merged, condition, then, otherwise);
    }
    return merged;
}
