# The Holly column fitted to seven years of its record, and tested on the seven that followed, with their measured heads.
title: Holly site, hindcast
include: holly-column.yaml
hindcast: {cutoff_year: 1999-10-01}
