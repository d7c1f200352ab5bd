# The made-up plain with no borehole: the forecast follows the trend of its levelling alone.
title: The made-up plain, from its levelling
observations:
- {name: benchmark 12, method: levelling, error_m: 4 mm, subsidence: {file: levelling.csv}}
empirical: {onset_year: 2002}
datum_year: 2027
report_years: [2005, 2010, 2015, 2020, 2025, 2027, 2029, 2031, 2033, 2035]
