#include "c/lower/machine/real.h"
#include "c/lower/machine/skip.h"

const Value *run_either(Machine *machine, Term *condition, Arm *first, Arm *second,
                        const void *context)
{
    condition = decide(machine, condition);
    if (condition->op == TERM_CONSTANT)
        return term_is_true(condition) ? first(machine, context) : second(machine, context);
    State other = state_assuming(machine, term_not(machine->terms, condition));
    machine->state = state_assuming(machine, condition);
    const Value *then = first(machine, context);
    bool is_then_dead = machine_is_dead(machine);
    State after = machine->state;
    machine->state = other;
    const Value *otherwise = second(machine, context);
    if (!is_then_dead)
        otherwise = machine_is_dead(machine) ? then : value_if(machine, condition, then, otherwise);
    machine->state = state_join(machine, after, machine->state);
    return otherwise;
}

Values run_unordered(Machine *machine, Node *const *nodes, size_t count)
{
    Values values = {0};
    Operands operands = {0};
    for (size_t i = 0; i < count; i++) {
        begin_operand(machine, &operands);
        PUSH(machine->scratch, values, run_expression(machine, nodes[i]));
    }
    end_operands(machine, &operands);
    return values;
}

typedef struct Conditional {
    const Node *node;
    const Value *condition;
    Effects effects;
} Conditional;

static const Value *run_arm(Machine *machine, const Node *node, size_t index)
{
    const Node *arm = node_child(node, index);
    if (node->type->kind != CTYPE_BOOL)
        note_site(machine, SITE_BRANCH, arm, NULL);
    return convert(machine, run_expression(machine, arm), node->type);
}

static const Value *run_then(Machine *machine, const void *context)
{
    return run_arm(machine, ((const Conditional *)context)->node, 1);
}

static const Value *run_otherwise(Machine *machine, const void *context)
{
    return run_arm(machine, ((const Conditional *)context)->node, 2);
}

static const Value *run_chosen(Machine *machine, const void *context)
{
    const Conditional *conditional = context;
    return run_either(machine, condition_of(machine, conditional->condition), run_then,
                      run_otherwise, context);
}

static const Value *run_unchosen(Machine *machine, const void *context)
{
    const Conditional *conditional = context;
    skip_arms(machine, conditional->node, &conditional->effects, conditional->condition->doubt);
    return value_unknown(machine, conditional->node->type, conditional->condition->doubt);
}

/* A choice by an unknown condition is only another unknown value. */
static const Value *run_conditional(Machine *machine, const Node *node)
{
    Conditional conditional = {node, run_expression(machine, node_child(node, 0)), {.logs = false}};
    if (!may_skip_arms(machine, node, conditional.condition, &conditional.effects))
        return run_chosen(machine, &conditional);
    return run_either(machine, conditional.condition->is_known, run_chosen, run_unchosen,
                      &conditional);
}

static const Value *run_cast(Machine *machine, const Node *node)
{
    const Node *operand = node_child(node, 0);
    if (node->type->kind == CTYPE_VOID) {
        run_statement(machine, operand);
        return value_unset(machine, node->type);
    }
    if (!ctype_is_float(operand->type) || !machine->frame)
        return convert(machine, run_expression(machine, operand), node->type);
    Snapshot start = snapshot_take(machine);
    const Value *value = run_expression(machine, operand);
    const Value *index = draw_scaled(machine, start, value, node->type);
    return index ? index : convert(machine, value, node->type);
}

static const Value *run_assignment(Machine *machine, const Node *node)
{
    Operands operands = {0};
    begin_operand(machine, &operands);
    const Value *address = run_address(machine, node_child(node, 0));
    begin_operand(machine, &operands);
    const Value *value = convert(machine, run_expression(machine, node_child(node, 1)), node->type);
    end_operands(machine, &operands);
    store(machine, address, value);
    return value;
}

/* clang has converted the operand to the type that the operation is done in, except for shifts. */
static const Value *run_update(Machine *machine, const Node *node)
{
    Operands operands = {0};
    begin_operand(machine, &operands);
    const Value *address = run_address(machine, node_child(node, 0));
    const Value *old = load(machine, address, node->type);
    begin_operand(machine, &operands);
    const Value *operand = run_expression(machine, node_child(node, 1));
    end_operands(machine, &operands);

    bool is_shift = node->operation == OP_SHIFT_LEFT || node->operation == OP_SHIFT_RIGHT;
    CType *type = is_shift || old->kind == VALUE_POINTER
                      ? ctype_promoted(&machine->program->types, node->type)
                      : operand->type;
    const Value *result =
        binary(machine, node->operation, convert(machine, old, type), operand, type);
    result = convert(machine, result, node->type);
    store(machine, address, result);
    return node->is_postfix ? old : result;
}

static const Value *run_hole(Machine *machine, const Node *node)
{
    Shape *shape = shape_of(machine->lowering, machine->layout, node->type);
    if (shape->kind == SHAPE_OMITTED) {
        require(machine, truth(machine, false));
        return value_unset(machine, node->type);
    }
    size_t site = machine->sites.count;
    note_site(machine, SITE_HOLE, node, NULL);
    Term *variable =
        take_step(machine, (Step){.kind = STEP_HOLE, .source = "GAMUT_HOLE"}, shape->type);
    if (site < machine->sites.count)
        machine->sites.items[site].value = variable;
    return thaw_owned(machine, variable, shape, false, NULL);
}

static const Value *run_binary(Machine *machine, const Node *node)
{
    const Node *outer = machine->consumer;
    machine->consumer = node;
    Values operands = run_unordered(machine, node->children.items, 2);
    machine->consumer = outer;
    return binary(machine, node->operation, operands.items[0], operands.items[1], node->type);
}

/* GCC computes with a bit-field that is wider than `int` in that many bits, and clang in those of
 * its declared type. */
static const Value *check_width(Machine *machine, const Node *node, const Value *result)
{
    const CType *field = machine->program->types.has_wide_bit_field
                             ? node_wide_bit_field(machine->program, node)
                             : NULL;
    if (field && result->kind == VALUE_SCALAR) {
        Terms *terms = machine->terms;
        Term *fits = term_between(terms, integer(machine, field->min),
                                  as_integer(terms, result->term), integer(machine, field->max));
        hazard_unspecified(
            machine, term_and(terms, result->is_known, term_not(terms, fits)),
            "arithmetic that leaves the width of a bit-field, on which compilers differ; cast "
            "the field first");
    }
    return result;
}

static const Value *address_taken(Machine *machine, const Node *object)
{
    const Value *pointer = run_address(machine, object);
    EACH(target, pointer->targets)
        if (target->object)
            target->object->is_addressed = true;
    return pointer;
}

/* An array stands for a pointer to its first element. */
static const Value *run_object(Machine *machine, const Node *node)
{
    if (node->type->kind == CTYPE_ARRAY)
        return pointer_decay(machine, address_taken(machine, node));
    return load(machine, run_address(machine, node), node->type);
}

static const Value *run_size(Machine *machine, const Node *node)
{
    Terms *terms = machine->terms;
    const Array *array =
        object_value(machine, variable_object(machine, node_child(node, 0)->variable))->array;
    Term *size = term_multiply(terms, integer(machine, array->element->size), array->length);
    return value_scalar(machine, node->type, term_wrap(terms, size, 0, node->type->max));
}

static const Value *run_used_call(Machine *machine, const Node *node)
{
    const Value *result = run_call(machine, node);
    if (node->type->kind != CTYPE_VOID)
        require_defined(machine, result->is_set, "a use of a result that was not returned");
    return result;
}

static const Value *run_form(Machine *machine, const Node *node)
{
    switch (node->kind) {
    case NODE_CONSTANT:
        return value_scalar(machine, node->type,
                            node->type->kind == CTYPE_BOOL ? truth(machine, node->number != 0)
                                                           : integer(machine, node->number));
    case NODE_INEXACT: {
        const Value *real = real_constant(machine, node->type, node->inexact);
        return real ? real
                    : value_unknown(
                          machine, node->type,
                          doubt_new(machine, "%s", ctype_obstacle(machine->arena, node->type)));
    }
    case NODE_FUNCTION:
        return value_pointer(
            machine, node->type,
            (Target){TARGET_FUNCTION, .routine = routine_linked(machine->program, node->routine)});
    case NODE_ADDRESS:
        return pointer_cast(machine, address_taken(machine, node_child(node, 0)), node->type);
    case NODE_SIZE:
        return run_size(machine, node);
    case NODE_CAST:
        return run_cast(machine, node);
    case NODE_UNARY:
        return check_width(machine, node,
                           unary(machine, node->operation,
                                 run_expression(machine, node_child(node, 0)), node->type));
    case NODE_BINARY:
        return check_width(machine, node, run_binary(machine, node));
    case NODE_CONDITIONAL:
        return run_conditional(machine, node);
    case NODE_COMMA:
        run_statement(machine, node_child(node, 0));
        return run_expression(machine, node_child(node, 1));
    case NODE_ASSIGN:
        return run_assignment(machine, node);
    case NODE_UPDATE:
        return run_update(machine, node);
    case NODE_CALL:
        return run_used_call(machine, node);
    case NODE_FORALL:
    case NODE_EXISTS:
        return run_quantifier(machine, node);
    case NODE_HOLE:
        return run_hole(machine, node);
    case NODE_BLOCK:
        return run_block(machine, node);
    case NODE_REFUSED:
        return refuse(machine, node->type, "%s", node->text);
    default:
        return run_object(machine, node);
    }
}

const Value *run_expression(Machine *machine, const Node *node)
{
    const Node *outer = machine->node;
    machine->node = node;
    const Value *value = NULL;
    if (machine_enter(machine)) {
        value = run_form(machine, node);
        machine_leave(machine);
    }
    if (machine_is_dead(machine))
        value = value_unset(machine, ctype_decayed(&machine->program->types, node->type));
    machine->node = outer;
    return value;
}

static const Value *address_of_form(Machine *machine, const Node *node)
{
    switch (node->kind) {
    case NODE_VARIABLE:
        return pointer_to(machine, variable_object(machine, node->variable));
    case NODE_STRING:
        return pointer_to(machine, string_object(machine, node));
    case NODE_MEMBER:
        return pointer_member(machine, run_address(machine, node_child(node, 0)), node->member);
    case NODE_DEREFERENCE:
        return run_expression(machine, node_child(node, 0));
    case NODE_SELF:
        return pointer_to(machine, local_new(machine, machine->self));
    case NODE_LITERAL:
        return pointer_to(machine, literal_object(machine, node));
    default:
        return pointer_to(machine, local_new(machine, run_expression(machine, node)));
    }
}

const Value *run_address(Machine *machine, const Node *node)
{
    const Node *outer = machine->node;
    machine->node = node;
    const Value *address = NULL;
    if (machine_enter(machine)) {
        address = address_of_form(machine, node);
        machine_leave(machine);
    }
    if (machine_is_dead(machine))
        address = value_unset(machine, ctype_pointer(&machine->program->types, node->type));
    machine->node = outer;
    return address;
}
