#pragma once

#include "core/creditcycle.hpp"
#include "wasm/bindings/convert.hpp"

namespace creditcycle::js {

CREDITCYCLE_FIELDS(RowFilter, column, value);
CREDITCYCLE_FIELDS(GradeGroup, name, members);
CREDITCYCLE_FIELDS(ColumnChoice, id, date, rating, from, to, value, obligors);
CREDITCYCLE_FIELDS(ReadOptions, separator, decimal, dates, values, period, end, withdrawn, scale, grades, groups,
                   columns, ignore, where, obligors);
CREDITCYCLE_FIELDS(FilterChoice, column, values);
CREDITCYCLE_FIELDS(FileReport, name, kind, layout, separator, columns, roles, filters, preview);
CREDITCYCLE_FIELDS(Transitions, grades, periods, counts, withdrawn);
CREDITCYCLE_FIELDS(RatingUse, label, grade);
CREDITCYCLE_FIELDS(TransitionData, grades, periods, counts, withdrawn, ratings, average, yearly_cohort, duration,
                   notes);
CREDITCYCLE_FIELDS(PeriodChoice, first, last, exclude);

}  // namespace creditcycle::js
