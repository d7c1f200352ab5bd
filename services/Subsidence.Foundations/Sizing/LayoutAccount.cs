using Subsidence.Core.Explanations;
using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Concrete;
using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Sizing;

/// <summary>Checks the chosen footings in full, and says what was found.</summary>
internal sealed class LayoutAccount(DesignSite site, LayoutSearch search, FootingSizing sizing, Explanation explanation)
{
    private readonly CheckSheet _all = new();
    private readonly CheckSheet _informative = new();
    private readonly FootingLayout _layout = new();

    public FootingResult Result(CancellationToken cancellation)
    {
        var sinkings = search.Ground is null ? null : search.Settle();
        var sheets = search.Footings.Select(footing => Add(footing, sinkings)).ToList();
        AddPairs(sinkings);
        AddWholeBuilding();
        site.Stability.Site(_all, cancellation);
        (_layout.ConcreteM3, _layout.SteelKg) =
            (_layout.Footings.Sum(footing => footing.ConcreteM3), _layout.Footings.Sum(footing => footing.SteelKg));
        if (sizing.HasConcretePerM3)
        {
            _layout.Cost = _layout.Footings.Sum(footing => footing.Cost);
        }

        var omissions = DesignAccount.Omissions(site, hasSettlement: sinkings is not null).ToList();
        _all.Failures(explanation);
        DesignAccount.OmissionFindings(site, explanation, omissions);
        Findings();
        Explain(search.Footings[sheets.IndexOf(sheets.MaxBy(sheet => Math.Round(sheet.Utilisation, 9))!)]);
        _all.Steps(explanation);
        return new FootingResult
        {
            Summary = Summary(),
            Layout = _layout,
            Checks = { _all.Checks },
            Passes = _all.Passes,
            Utilisation = _all.Utilisation,
            InformativeChecks = { _informative.Checks },
            NotChecked = { omissions },
            Combinations = { site.Loading.All.Select(combination => combination.ToMessage()) },
        };
    }

    private CheckSheet Add(FootingTrial footing, Sinking[]? sinkings)
    {
        var (sheet, other, loading) = (new CheckSheet(), new CheckSheet(), site.Loading);
        var (group, plan) = (footing.Group, footing.Plan);
        footing.CheckStability(sheet, loading.Stability, search.Widest);
        foreach (var support in sinkings is null ? [] : group.Supports)
        {
            var service = sinkings![support.Index].Service;
            sheet.Add(
                Guideline.Settlement,
                1000 * service.Max(),
                1000 * site.Limits.Total,
                loading.Service[Array.IndexOf(service, service.Max())].Name);
        }

        var bars = new FootingStructure(footing, sheet).Check()!;
        foreach (var near in search.Footings.Where(near => near != footing && near.Plan.GapTo(plan) < -1e-9))
        {
            double apart = double.Hypot(near.Plan.X - plan.X, near.Plan.Y - plan.Y);
            sheet.Add(Guideline.Overlap, apart - near.Plan.GapTo(plan), apart, $"against {near.Group.Name}");
        }

        if (loading.WithoutVerticalEarthquake.Length > 0)
        {
            footing.CheckStability(other, loading.WithoutVerticalEarthquake, search.Widest);
            _informative.Include(other, group.Name);
        }

        var pressures = loading.Stability.Select(combination => RigidBase.Of(footing.Own, footing.Forces(combination).Net)?.ToMessage())
            .ToList();
        var designed = new DesignedFooting
        {
            Name = group.Name,
            Columns = { group.Supports.Select(support => support.Name) },
            Form = group.Supports.Length > 1 ? FoundationForm.Combined
                : plan.Length > 4 * plan.Width ? FoundationForm.Strip
                : FoundationForm.Pad,
            XM = Math.Round(plan.X, 6),
            YM = Math.Round(plan.Y, 6),
            SizeXM = Math.Round(plan.SizeX, 6),
            SizeYM = Math.Round(plan.SizeY, 6),
            ThicknessM = footing.Section.Thickness,
            EffectiveWidthM = Math.Round(Math.Max(plan.Width, search.IsCrowded ? search.Building.Width : 0), 6),
            Rigid = footing.IsRigid,
            ShearLimitKpa = site.Stability.OnBearing * Math.Min(footing.Bed.LeastUltimate, search.Widest),
            ServicePressureKpa = loading.Service.Max(footing.Pressure),
            BasePressure = pressures.MaxBy(pressure => pressure?.PeakKpa),
            LeastContactShare = pressures.Min(pressure => pressure?.ContactShare ?? 0),
            Reinforcement = bars,
            Checks = { sheet.Checks },
            Passes = sheet.Passes,
            ConcreteM3 = footing.Volume,
            SteelKg = Bars.Mass(bars, plan.Area),
        };
        if (footing.Settling is not null)
        {
            designed.SettlementLimitKpa = footing.Settling.Centre.PressureFor(site.Limits.Total);
        }

        if (sizing.HasConcretePerM3)
        {
            designed.Cost = FootingOptions.PriceOf(sizing, plan.Area, designed.ThicknessM, site.Depth, designed.SteelKg);
        }

        _layout.Footings.Add(designed);
        _all.Include(sheet, group.Name);
        return sheet;
    }

    // Deep down the spreads of crowded footings merge, so a weak layer that each passes alone may fail under all of them.
    private void AddWholeBuilding()
    {
        if (search.Whole is not { } whole)
        {
            return;
        }

        double weight = search.Footings.Average(footing => footing.Weight) * whole.Footprint.Area;
        foreach (var combination in site.Loading.Stability)
        {
            var load = new BaseLoad(combination.Loads.Sum(column => column.Vertical) + (combination.OnDead * weight));
            site.Stability.Bearing(whole).AddWeakLayer(_all, load, $"the whole building: {combination.Name}");
        }
    }

    private void AddPairs(Sinking[]? sinkings)
    {
        var loading = site.Loading;
        _layout.Ties.AddRange(search.Pairs.Where(pair => !search.ShareFooting(pair.First, pair.Second))
            .Select(pair => Ties.Between(pair.First, pair.Second, loading, site.Design, _all)));
        if (sinkings is null)
        {
            return;
        }

        foreach (var (first, second) in search.Pairs)
        {
            var (pair, one, other) = (new PairMovement(first, second), sinkings[first.Index], sinkings[second.Index]);
            foreach (var (index, combination) in loading.Service.Index())
            {
                pair.Add(one.Service[index] - other.Service[index], isService: true, combination.Name);
            }

            foreach (var (index, combination) in loading.Seismic.Index())
            {
                pair.Add(one.Seismic[index] - other.Seismic[index], isService: false, combination.Name);
            }

            var apart = new CheckSheet();
            pair.Check(apart, site.Limits);
            pair.Check(_all, site.Limits);
            foreach (var footing in _layout.Footings.Where(each => each.Columns.Contains(first.Name) || each.Columns.Contains(second.Name)))
            {
                footing.Passes &= apart.Passes;
            }

            _layout.Pairs.Add(pair.Result);
        }

        _layout.Columns.AddRange(loading.Supports.Zip(sinkings, (support, sinking) =>
            new ColumnSettlement { Name = support.Name, TotalM = sinking.Greatest, FromNeighboursM = sinking.FromNeighbours }));
        site.Limits.AddOthers(
            _informative, sinkings.Max(sinking => sinking.Greatest), _layout.Pairs,
            SettlementLimits.DeflectionRatio(loading.Supports, support => sinkings[support.Index].Greatest),
            site.Design.HasBuildingHeightM ? site.Design.BuildingHeightM : null);
    }

    private void Findings()
    {
        static string Names(List<FootingTrial> footings)
        {
            var names = footings.ConvertAll(footing => $"'{footing.Group.Name}'");
            return names.Count > 4 ? $"{string.Join(", ", names.Take(3))} and {names.Count - 3} more" : string.Join(", ", names);
        }

        void Warn(string code, Func<FootingTrial, bool> applies, string message, string clause)
        {
            if (search.Footings.Where(applies).ToList() is { Count: > 0 } footings)
            {
                explanation.Warn(code, $"{Names(footings)}: {message}").Citing(Guideline.Clause(clause));
            }
        }

        DesignRules.DepthFinding(explanation, site.Depth, search.Footings.Min(footing => footing.Plan.Width));
        Warn(
            "base_lifts",
            footing => site.Loading.Stability.Any(combination => RigidBase.Of(footing.Own, footing.Forces(combination).Net)?.Lifts == true),
            "part of the base lifts under some combination. The pressure is redistributed without tension.", "10, step 6");
        Warn(
            "uniform_springs", footing => !footing.IsRigid && footing.Beam is not null,
            "flexible, and analysed as a beam on even springs, which understate the stiffness under the ends.", "9");
        Warn(
            "strip_taken_as_rigid", footing => !footing.IsRigid && footing.Beam is null,
            "not shown to be rigid, yet given a plane pressure for want of a subgrade modulus. Give design.subgrade_modulus_kn_per_m3.",
            "appendix 1");
        Warn(
            "footing_above_ground",
            footing => footing.Section.Thickness > site.Depth + 1e-9,
            "thicker than the base is deep, so the top stands above ground.",
            "10");
        Warn(
            "punching_perimeters_overlap",
            footing => footing.Columns.Zip(footing.Columns.Skip(1)).Any(pair => pair.First.GapTo(pair.Second) < footing.Section.Depth),
            "two columns are closer than d, so they may punch through together. Check them as one column.", "appendix 5");
        Warn(
            "column_position_stated",
            footing => footing.Group.Supports.Any(support => support.Column.Position != ColumnPosition.Unspecified),
            "punching takes the stated position of a column, whatever the real edges allow.", "appendix 5");
        if (search.IsCrowded)
        {
            explanation.Note(
                    "footings_act_together",
                    $"Footings stand too close to act alone, so the building's width of {Rounded(search.Building.Width)} m applies: "
                    + "bearing takes the lower of the capacities with it and with their own, and settlement is summed to the building's "
                    + "depth of influence.")
                .Citing(Guideline.Clause("4"));
        }

        if (!search.KnowsWidest || (search.Ground?.Deep.Unknown is not null && search.Footings.Length > 1))
        {
            explanation.Warn(
                    "deep_layers_unknown",
                    $"The building as a whole reaches layers with no {(search.KnowsWidest ? "stiffness" : "strength")}, so its effect on "
                    + "them is not counted.")
                .About("ground.layers");
        }

        if (_layout.Ties.Count > 0)
        {
            explanation.Note(
                    "unconfirmed_ties",
                    "Footings are tied in two directions. The least tie is taken as 300 mm square with four 14 mm bars, and 8 mm stirrups "
                    + "at 250 mm, for a tenth of the larger column load. Those figures are unconfirmed.")
                .Citing("Topic 9")
                .About("design.ties");
        }

        if (Array.Exists(search.Footings, footing => footing.Columns.Length > 1))
        {
            DesignAccount.StripSteelFinding(site, explanation);
        }

        if (!_all.Passes && Array.Exists(search.Footings, footing => footing.Group.Given is null))
        {
            explanation.Note(
                "no_passing_layout",
                "Where no size passes, the nearest is shown. A deeper base, shared footings, "
                + "a raft or piles may succeed where these cannot.");
        }
    }

    // One footing's working stands for all: that of the one nearest to failing.
    private void Explain(FootingTrial footing)
    {
        var (loading, name) = (site.Loading, $"'{footing.Group.Name}'");
        explanation.Section($"Footing {name}, the most used");
        explanation.Step("Area", "A", $"{Rounded(footing.Plan.SizeX, 5)} × {Rounded(footing.Plan.SizeY, 5)}", footing.Plan.Area, "m²");
        explanation.Step(
            "Its weight and the fill's", "w", footing.Weight > 0 ? "γc·h + σ(D − h)" : "in the dead loads", footing.Weight, "kPa");
        explanation.Step("Effective depth", "d", "h − cover − one bar", footing.Section.Depth, "m");
        if (footing.Columns.Length > 1)
        {
            footing.Rigidity?.Steps(explanation, footing.Section, footing.Own.SizeY, footing.Group.LongestSpan);
        }

        BearingAccount.Findings(explanation, footing.Bed);
        var worst = loading.Stability.Where(combination => RigidBase.Outwardness(footing.Own, footing.Forces(combination).Net) < 1)
            .Select(combination => (combination.Name, Capacity: footing.Bed.Under(footing.Forces(combination).On(footing.Own))))
            .OrderBy(entry => entry.Capacity.Ultimate * entry.Capacity.Base.Area / entry.Capacity.Base.Load.Vertical).FirstOrDefault();
        if (worst.Name is not null)
        {
            BearingAccount.Steps(explanation, site.Bearing!, worst.Capacity, $"Bearing capacity of {name} under {worst.Name}");
        }

        if (footing.Settling is { } settling)
        {
            var alone = FootingLimits.Settlement(settling, loading.Service.Max(footing.Pressure), withSublayers: false);
            SettlementAccount.Findings(explanation, search.Footings.MaxBy(each => each.Plan.Width)!.Settling!);
            SettlementAccount.Steps(explanation, settling, alone, $"Settlement of {name} alone");
            if (search.Footings.Length > 1)
            {
                explanation.Step(
                    "Depth to which neighbours count", "Z", "the same rule, on the building's plan", search.Ground!.Deep.Reach, "m");
            }
        }
    }

    private string Summary()
    {
        var footings = _layout.Footings;
        double narrowest = footings.Min(footing => Math.Min(footing.SizeXM, footing.SizeYM));
        double widest = footings.Max(footing => Math.Min(footing.SizeXM, footing.SizeYM));
        string widths = narrowest == widest ? $"{Rounded(widest)} m" : $"{Rounded(narrowest)} to {Rounded(widest)} m";
        string count = footings.Count == 1 ? "The footing is" : $"The {footings.Count} footings are";
        string settles = _layout.Columns.Count > 0
            ? $" The greatest settlement is {Rounded(1000 * _layout.Columns.Max(column => column.TotalM))} mm."
            : "";
        return $"{count} {widths} wide, with {Rounded(_layout.ConcreteM3)} m³ of concrete.{settles} {_all.Verdict}";
    }
}
