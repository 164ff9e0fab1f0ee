/* What the files of an instance and of a solution share. */
#pragma once

#include "model/itc2019/semester.h"
#include "support/xml.h"

/* An attribute of so many digits, the first of which is the lowest bit. */
uint64_t read_bits(Xml *xml, const char *name, int count);
const char *bits_text(Pool *pool, uint64_t bits, int count);
/* By its days, start and weeks; -1 if the class has none such. */
int find_time_option(const Class *own, Time time);
