#include "ocaml/read/parser.h"

MlExpression *ml_node(MlParser *parser, MlKind kind, Place start, MlExpressions parts)
{
    MlExpression *node = NEW(parser->arena, MlExpression);
    node->kind = kind;
    node->place = node->outer = ml_since(parser, start);
    EACH(part, parts) {
        ml_deepen(parser, start, &node->depth, (*part)->depth);
        PUSH(parser->arena, node->parts, *part);
    }
    return node;
}

MlExpression *ml_named_node(MlParser *parser, MlKind kind, Place start, MlName name,
                            MlExpressions parts)
{
    MlExpression *node = ml_node(parser, kind, start, parts);
    node->name = name;
    return node;
}

MlExpression *ml_annotated(MlParser *parser, MlExpression *part, MlAnnotation *annotation)
{
    MlExpression *node = ml_node(parser, ML_ANNOTATED, part->outer, ML_PARTS(part));
    node->annotation = annotation;
    return node;
}

MlExpression *ml_cons(MlParser *parser, Place start, MlExpression *head, MlExpression *tail)
{
    MlExpression *fields = ml_node(parser, ML_TUPLE, start, ML_PARTS(head, tail));
    fields->depth--; /* inference puts the two fields in the tuple's place */
    MlName name = {ml_name(parser->context, "::"), start};
    return ml_named_node(parser, ML_NAMED, start, name, ML_PARTS(fields));
}

MlExpression *ml_implicit_constant(MlParser *parser, const char *name, Place place)
{
    MlName constant = {ml_name(parser->context, name), place};
    MlExpression *node = ml_named_node(parser, ML_NAMED, place, constant, ML_NO_PARTS);
    node->is_implicit = true;
    return node;
}
