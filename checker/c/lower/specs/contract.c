/* The signature of a spec's generator. */
#include <string.h>

#include "c/lower/specs/contract.h"

void contract_fail(Lowering *lowering, Contract *contract, SpecState state, Place place,
                   const char *format, ...)
{
    if (contract->state != SPEC_READY)
        return;
    Text text = {.arena = lowering->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);
    contract->state = state;
    contract->fault = (Remark){place, text_string(&text)};
}

Term *part_of(Terms *terms, const Yield *part, Term *value)
{
    return part->field ? term_field(terms, part->field, value) : value;
}

static const Enumerator *theft_success(const CType *status)
{
    EACH(enumerator, status->enumerators)
        if (string_equal(enumerator->name, "THEFT_ALLOC_OK"))
            return enumerator;
    return NULL;
}

static bool clause_mentions(const ClauseTree *clause, const Variable *variable)
{
    return node_names(clause->expression, variable) || node_names(clause->extent, variable);
}

bool spec_mentions(const Contract *contract, const Variable *variable)
{
    EACH(clause, contract->tree->clauses)
        if (clause_mentions(clause, variable))
            return true;
    return false;
}

bool claims_mention(const Contract *contract, const Variable *variable)
{
    EACH(clause, contract->tree->clauses)
        if (clause->kind != CLAUSE_REQUIRES && clause->kind != CLAUSE_RANDOM_ARRAY &&
            clause_mentions(clause, variable))
            return true;
    return false;
}

/* Where only the spec is known, a pointer that it never mentions is the source that is drawn from.
 */
static bool is_implied_source(const Contract *contract, size_t index)
{
    const Variable *variable = contract->scope.items[index];

    return (contract->spec->is_trusted || !contract->routine->has_body) &&
           variable->type->kind == CTYPE_POINTER && !variable->points_to_const &&
           !spec_mentions(contract, variable);
}

static bool is_measured(Node *node, void *context)
{
    const Variable **sought = context;
    const Node *callee = node->kind == NODE_CALL && node->children.count > 1
                             ? node_without_casts(node_child(node, 0))
                             : NULL;
    if (callee && callee->kind == NODE_FUNCTION &&
        name_is_among(library_name(callee->routine), "strlen strchr strrchr") &&
        node_names(node_child(node, 1), *sought))
        *sought = NULL;
    return *sought;
}

/* The claims could look past the first NUL, unless the spec itself takes the array for a string. */
static bool is_string_for_spec(const Contract *contract, const Variable *variable)
{
    const Variable *sought = variable;
    EACH(clause, contract->tree->clauses)
        if (sought)
            node_walk(clause->expression, is_measured, (void *)&sought);
    return !sought || !claims_mention(contract, variable);
}

/* An array has any length. One of `char` ends in a NUL. */
static void pass_as_span(Lowering *lowering, const Contract *contract, size_t index,
                         Parameter *parameter)
{
    static const Extent string = {.is_local = true};
    bool is_text = string_equal(parameter->type->target->name, "char");
    bool is_string = is_text && is_string_for_spec(contract, contract->scope.items[index]);
    parameter->is_terminated = is_text && !is_string;
    parameter->shape =
        shape_with_extent(lowering, contract->layout, parameter->type, is_string ? &string : NULL);
    parameter->term =
        term_variable(lowering->terms, parameter->variable->name, parameter->shape->type);
}

static Parameter contract_parameter(Lowering *lowering, Contract *contract, size_t index)
{
    Habits *habits = &traits_of(lowering, contract->routine)->habits[index];
    habits->is_source = habits->is_source || is_implied_source(contract, index);
    Variable *variable = contract->routine->parameters.items[index];
    if (is_drawn_parameter(contract, index, habits))
        return (Parameter){variable, habits, PASS_RANDOM, .type = variable->type};
    Parameter parameter = parameter_new(lowering, contract->layout, contract->routine, index);
    EACH(part, contract->parts)
        if (is_out_part(part) && part->parameter == index)
            return (Parameter){parameter.variable, habits, PASS_OUT,
                               .type = parameter.variable->type};
    if (parameter.passing == PASS_VALUE && habits->is_array)
        pass_as_span(lowering, contract, index, &parameter);
    return parameter;
}

/* The clause that takes an obstacle out of the part, as the end of a message. */
static const char *way_round(Lowering *lowering, const Yield *part)
{
    const Member *member = shape_obstacle_member(lowering->arena, part->shape);
    if (member && member->type->kind == CTYPE_ARRAY && member->type->length <= 0)
        return string_format(
            lowering->arena, "; add `yields %s%s%s[COUNT];`", part->name + (*part->name == '*'),
            part->type->kind == CTYPE_POINTER || *part->name == '*' ? "->" : ".", member->name);
    if (member && *member->name && !strchr(member->owner->name, '('))
        return string_format(lowering->arena, "; leave it out with `ignores %s.%s;`",
                             member->owner->name, member->name);
    if (part->kind != YIELD_RESULT || part->type->kind != CTYPE_POINTER)
        return "";
    return "; leave it out with `ignores result;` and name what counts of it, as in "
           "`yields int size = size_of(result);`";
}

static void shape_parts_of(Lowering *lowering, Contract *contract)
{
    EACH(part, contract->parts) {
        part->shape = part->extent
                          ? shape_with_extent(lowering, contract->layout, part->type, part->extent)
                          : shape_of(lowering, contract->layout, part->type);
        const char *obstacle = shape_obstacle(lowering->arena, part->shape);
        if (obstacle)
            contract_fail(lowering, contract, SPEC_UNSUPPORTED, part->place, "%s in `%s`%s",
                          obstacle, part->name, way_round(lowering, part));
    }
    if (!contract->parts.count)
        contract_fail(lowering, contract, SPEC_INVALID, contract->spec->place,
                      "%s gives no value: say what it makes with `yields`", contract->spec->name);
    if (contract->routine->is_variadic && contract->routine->parameters.count)
        contract_fail(lowering, contract, SPEC_UNSUPPORTED, contract->spec->place,
                      "a generator with a variable number of arguments");
}

static Type *value_type(Lowering *lowering, Contract *contract)
{
    Terms *terms = lowering->terms;
    const Yield *first = contract->parts.items;
    if (contract->parts.count == 1 && first->kind == YIELD_RESULT)
        return shape_type_named(lowering, first->shape,
                                first->alias ? first->type->name : contract->routine->result_name);
    Type *type =
        type_data(terms, string_format(lowering->arena, "%s's value", contract->spec->name));
    contract->record = type_add_constructor(terms, type, "value", false);
    EACH(part, contract->parts)
        part->field = type_add_field(terms, contract->record, part->name, part->shape->type);
    return type;
}

static void declare_generator(Lowering *lowering, Contract *contract)
{
    Arena *arena = lowering->arena;
    Spec *spec = contract->spec;
    TermList variables = {0};
    spec->arguments = spec->parts = (Bindings){0};
    for (size_t i = 0; i < contract->scope.count; i++) {
        Parameter parameter = contract_parameter(lowering, contract, i);
        PUSH(arena, contract->parameters, parameter);
        if (!parameter.term)
            continue;
        const char *name =
            *parameter.variable->name ? parameter.variable->name : contract->scope.items[i]->name;
        if (is_theft(parameter.variable->type))
            name = string_format(arena, "theft_hook_get_env(%s)", name);
        PUSH(arena, variables, parameter.term);
        PUSH(arena, spec->arguments, (Binding){name, parameter.term->type, parameter.term});
    }
    EACH(parameter, contract->parameters)
        parameter->may_alias = may_alias(lowering, contract, parameter);
    declare_settings(lowering, contract);
    EACH(setting, contract->settings) {
        PUSH(arena, variables, setting->term);
        PUSH(arena, spec->arguments,
             (Binding){setting->term->name, setting->term->type, setting->term});
    }
    Type *type = value_type(lowering, contract);
    spec->generator = function_new(lowering->terms, spec->name, variables, type, false);
    spec->generator->place = spec->place;
    spec->generator->spec = spec;
    spec->generator->origin = contract;
    spec->value = term_variable(lowering->terms, contract->record ? "value" : "result", type);
    EACH(part, contract->parts)
        PUSH(arena, spec->parts,
             (Binding){part->name, part->field ? part->field->type : type,
                       part_of(lowering->terms, part, spec->value)});
}

static bool is_given(const Contract *contract, size_t index, unsigned group)
{
    EACH(clause, contract->tree->clauses)
        if (clause->kind == CLAUSE_GIVEN && clause->group == group &&
            clause->expression->variable == contract->scope.items[index])
            return true;
    return false;
}

/* Odds are taken at fixed arguments, so each `given` has to set them all. */
static void check_givens(Lowering *lowering, Contract *contract)
{
    const ClauseTree *often = NULL;
    unsigned last_group = 0;
    EACH(clause, contract->tree->clauses) {
        often = clause->kind == CLAUSE_OFTEN ? clause : often;
        contract->spec->has_odds |= often || clause->kind == CLAUSE_SOMETIMES;
        last_group = clause->kind == CLAUSE_GIVEN ? clause->group : last_group;
    }
    for (size_t i = 0; often && i < contract->parameters.count; i++) {
        const Parameter *parameter = &contract->parameters.items[i];
        if (!parameter->term || parameter->habits->is_written ||
            is_theft(parameter->variable->type))
            continue;
        const char *name = contract->scope.items[i]->name;
        for (unsigned group = 0; group <= last_group; group++)
            if (!is_given(contract, i, group))
                contract_fail(lowering, contract, SPEC_INVALID, often->place,
                              "`often` needs a value of `%s` to take the odds at, in each `given`: "
                              "add `given %s = VALUE;`",
                              name, name);
    }
}

Contract *contract_of(Lowering *lowering, SpecSyntax *syntax)
{
    Contract *contract = map_get(&lowering->contracts, syntax);
    if (contract)
        return contract;
    contract = NEW(lowering->arena, Contract);
    const SpecTree *tree = spec_tree(lowering->program, syntax);
    Routine *routine = tree->routine;
    *contract = (Contract){tree,         tree->spec,
                           routine,      tree->parameters,
                           tree->result, .success = theft_success(routine->result)};
    map_put(&lowering->contracts, syntax, contract);

    if (contract->scope.count != routine->parameters.count)
        contract_fail(lowering, contract, SPEC_UNSUPPORTED, contract->spec->place,
                      "a spec on a declaration that has no prototype");
    read_randomness(lowering, contract);
    read_yields(lowering, contract);
    read_presets(lowering, contract);
    shape_parts_of(lowering, contract);
    if (contract->state == SPEC_READY) {
        declare_generator(lowering, contract);
        check_givens(lowering, contract);
    }
    if (contract->state == SPEC_READY)
        PUSH(lowering->arena, lowering->pending, contract);
    return contract;
}

const Shape *binding_shape(const Spec *spec, const Binding *binding)
{
    const Contract *contract = spec->generator->origin;
    for (size_t i = 0; i < spec->parts.count; i++)
        if (spec->parts.items[i].value == binding->value)
            return contract->parts.items[i].shape;
    EACH(parameter, contract->parameters)
        if (parameter->term == binding->value)
            return parameter->shape;
    return binding->type->origin;
}
