# The subsidence of a made-up plain, counted from its first head reading in 1995.
title: Subsidence of a made-up plain
include: site.yaml
