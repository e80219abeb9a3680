#include "c/load.h"
#include "repair/c/plan.h"
#include "repair/c/proposals.h"

const Dialect c_dialect = {c_load, c_write_plan, c_small_changes};
