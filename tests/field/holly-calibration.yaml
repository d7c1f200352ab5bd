# The Holly column fitted to the whole of its extensometer's record, 1992 to 2006.
title: Holly site, calibrated
include: holly-column.yaml
hindcast: {skip: true}
