/* Names, and the ways from them to the parts of a value. */
#include "c/lower/specs/contract.h"
#include "c/print/printer.h"

static const Binding *find_binding(Bindings bindings, const Term *term)
{
    EACH(binding, bindings)
        if (binding->value == term)
            return binding;
    return NULL;
}

const Binding *binding_of(const Printer *printer, const Term *term)
{
    if (!printer->spec || term->is_value)
        return NULL;
    const Binding *part = find_binding(printer->spec->parts, term);
    return part ? part : find_binding(printer->spec->arguments, term);
}

/* The member of the struct that a field stands for; for a tagged union, the union. */
static const Member *member_of(const Shape *record, const Field *field)
{
    const Variant *variant = field->constructor->origin;
    EACH(member, record->ctype->members)
        if (variant->fields[(*member)->index] == field)
            return *member;
    return NULL;
}

static const Shape *shape_of_field(const Field *field)
{
    const Shape *owner = field->constructor->type->origin;
    if (!owner)
        return NULL;
    if (owner->kind == SHAPE_POINTER)
        return owner->element;
    const Member *member = member_of(owner, field);
    const Variant *variant = field->constructor->origin;
    if (!member)
        return NULL;
    return member == owner->alternatives ? variant->choice_shape : owner->members[member->index];
}

const Shape *shape_of_term(const Printer *printer, const Term *term)
{
    const Binding *binding = binding_of(printer, term);
    if (binding)
        return binding_shape(printer->spec, binding);
    if (term->op == TERM_FIELD)
        return shape_of_field(term->field);
    const Shape *array =
        term->op == TERM_ELEMENT ? shape_of_term(printer, term->operands[0]) : NULL;
    if (array)
        return array->element;
    if (term->op == TERM_APPLY)
        return term->function->result_type->origin;
    return term->type->kind == TYPE_SEQUENCE ? NULL : term->type->origin;
}

static Code dereference(Printer *printer, Code pointer)
{
    Code code =
        code_new(printer, BINDS_PREFIX, "*%s", code_operand(printer, pointer, BINDS_PREFIX));
    code.pointer = code_operand(printer, pointer, BINDS_POSTFIX);
    return code;
}

Code write_name(Printer *printer, const char *name)
{
    if (*name == '*')
        return dereference(printer, write_name(printer, name + 1));
    return (Code){.text = name, .binds = BINDS_POSTFIX};
}

/* The members of an anonymous struct or union are reached as those of the record around it. */
Code write_member(Printer *printer, Code record, const Member *member)
{
    if (!*member->name)
        return record;
    if (record.pointer)
        return code_new(printer, BINDS_POSTFIX, "%s->%s", record.pointer, member->name);
    return code_new(printer, BINDS_POSTFIX, "%s.%s", code_operand(printer, record, BINDS_POSTFIX),
                    member->name);
}

/* Whether `term` is an argument that is declared as `void *`, or is a theft runner's environment.
 */
static bool is_untyped_argument(const Printer *printer, const Term *term)
{
    const Contract *contract = binding_of(printer, term) ? printer->spec->generator->origin : NULL;
    for (size_t i = 0; contract && i < contract->parameters.count; i++) {
        const Parameter *parameter = &contract->parameters.items[i];
        const CType *target = parameter->term == term ? parameter->variable->type->target : NULL;
        if (target)
            return target->kind == CTYPE_VOID || target->is_source;
    }
    return false;
}

/* What the link back of a node should be: `list` for `*list->next`, and NULL for `*list`. */
static const char *write_owner(Printer *printer, Term *node, const Shape *shape)
{
    Term *pointer = node->op == TERM_FIELD ? node->operands[0] : NULL;
    if (!pointer || pointer->op != TERM_FIELD || pointer->operands[0]->type != shape->type)
        return printer->null;
    Code owner = write_term(printer, pointer->operands[0], shape);
    return owner.pointer ? owner.pointer : code_failure(printer).text;
}

Code write_field(Printer *printer, Term *term)
{
    const Shape *owner = term->field->constructor->type->origin;
    if (!owner)
        return code_failure(printer);
    Code code = write_term(printer, term->operands[0], owner);
    if (owner->kind == SHAPE_POINTER && is_untyped_argument(printer, term->operands[0]))
        code = code_new(printer, BINDS_PREFIX, "(%s *)%s", owner->element->ctype->name, code.text);
    if (owner->kind == SHAPE_POINTER)
        return dereference(printer, code);

    const Member *member = member_of(owner, term->field);
    const Variant *variant = term->field->constructor->origin;
    if (!member)
        return code_failure(printer);
    code = write_member(printer, code, member);
    if (owner->members[member->index]->kind == SHAPE_LINK)
        return code_new(printer, BINDS_COMPARISON, "%s == %s", code.text,
                        write_owner(printer, term->operands[0], owner));
    return member == owner->alternatives ? write_member(printer, code, variant->choice) : code;
}
