/* Variables, their initializers and their lifetimes. */
#include "c/lower/machine/machine.h"

/* A longer array with a short initializer is a filling with stores on top. */
enum { MAX_PADDED_ITEMS = 4096 };

static const Value *padded_array(Machine *machine, CType *type, Values items)
{
    const Value *zero = value_zero(machine, type->target);
    EACH(item, items)
        *item = *item ? *item : zero;
    if (!items.count || type->length > wide_max(MAX_PADDED_ITEMS, (Wide)items.count)) {
        const Array *given = array_items(machine, type->target, items);
        const Array *array = value_zero(machine, type)->array;
        Term *start = integer(machine, 0);
        return value_array(
            machine, type,
            items.count ? array_copy(machine, array, start, given, start, given->length) : array);
    }
    while ((Wide)items.count < type->length)
        PUSH(machine->scratch, items, zero);
    return value_array(machine, type, array_items(machine, type->target, items));
}

static const Value *string_value(Machine *machine, const Node *string, CType *type)
{
    Values items = {0};
    CType *element = type->target;
    for (Wide i = 0; i < string->number && i < type->length; i++) {
        Wide code = (unsigned char)string->text[i];
        code -= code > element->max ? element->max - element->min + 1 : 0;
        PUSH(machine->scratch, items, value_scalar(machine, element, integer(machine, code)));
    }
    return padded_array(machine, type, items);
}

static CType *part_type(const Node *list, size_t index)
{
    if (list->type->kind == CTYPE_ARRAY)
        return list->type->target;
    return (list->type->kind == CTYPE_UNION ? list->member : list->type->members.items[index])
        ->type;
}

static const Value *run_list(Machine *machine, const Node *list)
{
    Values parts = {0};
    Operands operands = {0};
    EACH(child, list->children) {
        begin_operand(machine, &operands);
        PUSH(machine->scratch, parts,
             *child ? run_initializer(machine, *child, part_type(list, parts.count)) : NULL);
    }
    end_operands(machine, &operands);
    if (list->type->kind == CTYPE_ARRAY)
        return padded_array(machine, list->type, parts);
    const Value *value = value_zero(machine, list->type);
    for (size_t i = 0; i < parts.count; i++) {
        const Member *member =
            list->type->kind == CTYPE_UNION ? list->member : list->type->members.items[i];
        if (parts.items[i])
            value = value_with_member(machine, value, member, parts.items[i]);
    }
    return value;
}

const Value *run_initializer(Machine *machine, const Node *node, CType *type)
{
    if (node->kind == NODE_INITIALIZER)
        return run_list(machine, node);
    if (node->kind == NODE_STRING && type->kind == CTYPE_ARRAY)
        return string_value(machine, node, type);
    return convert(machine, run_expression(machine, node), type);
}

Object *string_object(Machine *machine, const Node *string)
{
    Object *object = map_get(&machine->statics, string);
    if (!object) {
        object = object_new(machine, STORAGE_CONSTANT, string->type,
                            string_value(machine, string, string->type));
        map_put(&machine->statics, string, object);
    }
    return object;
}

static void make_changing(Machine *machine, Object *object, const char *name)
{
    bool needs_files = object->variable && object->variable->is_external &&
                       !machine->lowering->unit->request.companions.count;
    object->unset_doubt =
        needs_files
            ? doubt_new(machine,
                        "the state in `%s`, which another file may set; make it `static` or "
                        "`const`, or give the program's other files with `-p` or `--with`",
                        name)
            : doubt_new(machine,
                        "the state in `%s`, which outlives a run; make it `const`, pass it as an "
                        "argument, or if it is the randomness add `random %s;`",
                        name, name);
    object->initial = enough_memory(machine, object->type);
    PUSH(machine->scratch, machine->changing, object);
}

/* In `static struct limits *limits = &(struct limits){8};` the literal is a static of its own. */
Object *literal_object(Machine *machine, const Node *literal)
{
    const Value *value = run_initializer(machine, node_child(literal, 0), literal->type);
    if (machine->frame)
        return local_new(machine, value);
    if (literal->is_const || variable_keeps_literals(machine->program, machine->initialized))
        return object_new(machine, STORAGE_CONSTANT, value->type, value);
    Object *object = object_new(machine, STORAGE_STATIC, value->type, NULL);
    make_changing(machine, object, machine->initialized->name);
    return object;
}

/* An initializer of a static is constant, so it is run outside any function and any path. */
static const Value *initial_value(Machine *machine, Variable *variable)
{
    Frame *frame = machine->frame;
    State state = machine->state;
    size_t hazards = machine->hazards.count, undefined = machine->undefined.count;
    Variable *outer = machine->initialized;
    machine->initialized = variable;
    machine->frame = NULL;
    machine->state = (State){0};
    const Value *value =
        run_initializer(machine, variable_initializer(machine->program, variable), variable->type);
    if (machine_is_dead(machine))
        value = value_unknown(machine, variable->type,
                              doubt_new(machine, "the initializer of `%s`", variable->name));
    machine->hazards.count = hazards;
    machine->undefined.count = undefined;
    machine->initialized = outer;
    machine->frame = frame;
    machine->state = state;
    return value;
}

static Object *static_object(Machine *machine, Variable *variable)
{
    Object *object = map_get(&machine->statics, variable);
    if (object)
        return object;
    variable_link(machine->program, variable);
    CType *type = variable->type;
    bool is_source = type->kind == CTYPE_POINTER && type->target->is_source;
    bool is_constant =
        !is_source && !variable->is_random && variable_is_constant(machine->program, variable);
    object = object_new(machine, is_constant ? STORAGE_CONSTANT : STORAGE_STATIC, type, NULL);
    object->variable = variable;
    map_put(&machine->statics, variable, object);
    if (is_constant) {
        object->initial = initial_value(machine, variable);
    } else if (is_source) {
        object->initial = value_pointer(machine, type, (Target){.kind = TARGET_OPAQUE});
    } else {
        make_changing(machine, object, variable->name);
    }
    return object;
}

const Value *enough_memory(Machine *machine, CType *type)
{
    Member *flexible = ctype_flexible_member(type);
    if (flexible)
        return value_with_member(machine, value_unset(machine, type), flexible,
                                 enough_memory(machine, flexible->type));
    if (type->kind != CTYPE_ARRAY || type->length > 0)
        return value_unset(machine, type);
    const Value *unset = value_unset(machine, type->target);
    return value_array(
        machine, type,
        array_fill(machine, type->target, integer(machine, MAX_SEQUENCE_LENGTH), unset));
}

void forget_statics(Machine *machine)
{
    EACH(object, machine->changing)
        if (cell_get(machine, machine->state.store, *object).value)
            object_set(machine, *object, object_initial(machine, *object));
}

Object *local_new(Machine *machine, const Value *value)
{
    Object *object = object_new(machine, STORAGE_LOCAL, value->type, value);
    if (machine->frame)
        PUSH(machine->scratch, machine->frame->locals, object);
    return object;
}

Object *variable_declare(Machine *machine, Variable *variable, const Value *value)
{
    Object *object = local_new(machine, value_unset(machine, variable->type));
    object->variable = variable;
    object->outlasts_branches = variable->may_be_skipped;
    if (value)
        object_set(machine, object, value);
    map_put(&machine->frame->objects, variable, object);
    return object;
}

Object *variable_object(Machine *machine, Variable *variable)
{
    if (variable->is_static)
        return static_object(machine, variable);
    Object *object = machine->frame ? map_get(&machine->frame->objects, variable) : NULL;
    if (object)
        return object;
    refuse(machine, variable->type, "a use of `%s` where it has no value", variable->name);
    return local_new(machine, value_unset(machine, variable->type));
}

static const Value *variable_length_array(Machine *machine, CType *type, Node *const *lengths)
{
    Semantics semantics = machine_semantics(machine);
    if (type->kind != CTYPE_ARRAY && (semantics.zeroes_locals || semantics.fills_locals))
        return value_unknown(machine, type,
                             doubt_new(machine, "what the compiler fills an array with"));
    if (type->kind != CTYPE_ARRAY)
        return value_unset(machine, type);
    Terms *terms = machine->terms;
    Term *length = integer_of(machine, run_expression(machine, *lengths));
    require_defined(machine, term_at_most(terms, integer(machine, 0), length),
                    "an array of negative length");
    /* C forbids a length of 0, which compilers accept and programs rely on. */
    hazard(machine, term_equal(terms, length, integer(machine, 0)),
           "a variable-length array of no elements");
    const Value *element = variable_length_array(machine, type->target, lengths + 1);
    return value_array(machine, type, array_fill(machine, type->target, length, element));
}

/* A pointer takes its rows as the object has them, so `int (*rows)[n]` must agree on their length.
 */
void check_rows(Machine *machine, Variable *variable)
{
    Nodes lengths = variable_row_lengths(machine->program, variable);
    if (!lengths.count || machine_is_dead(machine))
        return;
    const Value *pointer = object_value(machine, variable_object(machine, variable));
    EACH(target, pointer->targets) {
        const Value *row =
            target->object && target->object->type ? target_value(machine, target) : NULL;
        for (size_t i = 0; row && row->kind == VALUE_ARRAY && i < lengths.count; i++) {
            Term *length = integer_of(machine, run_expression(machine, lengths.items[i]));
            Term *differs =
                term_not(machine->terms, term_equal(machine->terms, length, row->array->length));
            hazard(machine, term_and(machine->terms, target->guard, differs),
                   "rows of another length than `%s` is declared with", variable->name);
            row = array_get(machine, row->array, integer(machine, 0));
        }
    }
}

void run_declaration(Machine *machine, const Node *node)
{
    Variable *variable = node->variable;
    Object *object = node->is_hoisted ? variable_object(machine, variable)
                                      : variable_declare(machine, variable, NULL);
    if (machine_is_dead(machine))
        return;
    if (node->children.count > 1)
        object_set(machine, object,
                   variable_length_array(machine, variable->type, node->children.items + 1));
    else if (node_child(node, 0))
        object_set(machine, object, run_initializer(machine, node_child(node, 0), variable->type));
    else if (string_ends_with(variable->type_name, "va_list"))
        object_set(machine, object,
                   value_unknown(machine, variable->type, doubt_new(machine, "a `va_list`")));
    else if (machine_semantics(machine).zeroes_locals)
        object_set(machine, object, value_zero(machine, variable->type));
    else if (machine_semantics(machine).fills_locals)
        object_set(machine, object,
                   value_unknown(machine, variable->type,
                                 doubt_new(machine, "the pattern that the compiler fills `%s` with",
                                           variable->name)));
    else if (node->is_hoisted)
        object_set(machine, object, object->initial);
    check_rows(machine, variable);
}

void end_lifetimes(Machine *machine, Objects locals)
{
    EACH(object, locals) {
        Cell cell = cell_get(machine, machine->state.store, *object);
        if (term_is_true(cell.is_freed) || !cell_exists(machine->state.store, *object))
            continue;
        check_copies(machine, cell);
        cell.is_freed = truth(machine, true);
        cell_put(machine, cell);
    }
}

Objects end_scope(Machine *machine, size_t first_local)
{
    Frame *frame = machine->frame;
    size_t first_ended = frame->ended.count;
    for (size_t i = first_local; i < frame->locals.count; i++)
        if (frame->locals.items[i]->is_addressed)
            PUSH(machine->scratch, frame->ended, frame->locals.items[i]);
    frame->locals.count = first_local;
    size_t count = frame->ended.count - first_ended;
    Objects ended = {count ? frame->ended.items + first_ended : NULL, count, 0};
    end_lifetimes(machine, ended);
    return ended;
}
