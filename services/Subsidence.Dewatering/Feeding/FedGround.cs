using Google.Protobuf;
using Google.Protobuf.Collections;
using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Core.Time;
using Subsidence.Dewatering.Seeping;
using Subsidence.Dewatering.Site;
using Subsidence.V1;

namespace Subsidence.Dewatering.Feeding;

/// <summary>A forecast's ground with the drawdown of a model of flow added to the future of its heads [4-3-7].</summary>
internal sealed class FedGround
{
    private const string ModelPath = "seepage.model";

    // A steady decline is written out for this long after the flow ends.
    private const double HorizonYears = 500;

    // A flow has come to rest if the second half of its time changes its drawdown by no more than this share.
    private const double SettledShare = 0.02;

    // No study counts its own years this far, so a later one is of a calendar.
    private const double FirstCalendarYear = 1000;

    private readonly Ground _ground;
    private readonly FlowSite _site;
    private readonly SeepagePoint _point;
    private readonly double _startYear, _restingYear;

    /// <param name="firstYear">The earliest that the study asks about, if it names any.</param>
    /// <exception cref="InvalidInputException">With every fault of the flow, and of its use in a forecast.</exception>
    public FedGround(SeepageHeads heads, Ground? ground, Uncertainty? uncertainty, double? firstYear, Faults faults)
    {
        _ground = ground ?? new Ground();
        var model = heads.Model?.Clone() ?? new SeepageRequest();
        FieldLimits.Check(heads, "seepage", faults);
        if (ground is null)
        {
            faults.Add("ground", "is missing. The flow and the forecast share it, so give it beside seepage.");
            faults.ThrowIfAny();
        }

        if (model.Ground is not null && !model.Ground.Equals(_ground))
        {
            faults.Add($"{ModelPath}.ground", "differs from the study's own ground, which the flow uses. Leave it out.");
        }

        var point = heads.Point.Length == 0 && model.Points is [var only]
            ? only
            : model.Points.FirstOrDefault(known => known.Name == heads.Point);
        if (point is null)
        {
            string hint = Spelling.Suggest(heads.Point, model.Points.Select(known => known.Name));
            faults.Add("seepage.point", $"must name the point of the model at which the site lies; {hint}.");
        }

        double? last = _ground.Aquifers.SelectMany(aquifer => aquifer.WaterDepth?.Years ?? []).Max(year => (double?)year);
        _startYear = heads.HasStartYear ? heads.StartYear : last ?? 0;
        if (_startYear < last)
        {
            faults.Add(
                "seepage.start_year",
                $"is {Figure.Exact(_startYear)}, but must be no earlier than the last head reading, {Figure.Exact(last.Value)}: the record "
                + "already holds what was pumped before.");
        }

        if (!heads.HasStartYear && last is null && firstYear >= FirstCalendarYear)
        {
            faults.Add("seepage.start_year", "is missing, and no head reading dates the flow. Give the year of its day 0.");
        }

        // A water table with no record has stood where it is since before anything that is asked.
        _restingYear = last is null ? Math.Min(_startYear, firstYear ?? _startYear) : _startYear;
        CheckFutures(uncertainty, faults);
        model.Ground = _ground;
        model.Neighbours.Clear();
        var site = SiteOf(model, faults);
        faults.ThrowIfAny();
        (_site, _point) = (site!, point!);
    }

    public double Seconds => SeepageJob.SecondsOf(_site, Detail.Flow);

    /// <summary>The flow, cut down to what a forecast needs: the site's point, and a second in the cover's water table.</summary>
    public ByteString Solve(CancellationToken cancellation)
    {
        var model = _site.Request.Clone();
        model.Points.Clear();
        model.Points.Add([_point, new(_point) { Name = "", DepthM = Math.Clamp(_site.Strata.WaterTableDepth, 0, _site.Strata.Depth) }]);
        var site = new FlowSite(model);
        var flow = Refiner.Solve(site, Detail.Flow, cancellation).Result;
        SeepageAccount.AddTo(flow, site);
        return new SeepageResult { HydrographDays = { flow.HydrographDays }, Points = { flow.Points }, Findings = { flow.Findings } }
            .ToByteString();
    }

    /// <param name="flow">Null for a ground of the same shape with no drawdown, which can be checked before any is known.</param>
    public Ground With(SeepageResult? flow)
    {
        var (ground, strata) = (_ground.Clone(), _site.Strata);
        if (ground.HasWaterTableDepthM)
        {
            LengthSeries record = new() { Years = { _restingYear }, ValuesM = { ground.WaterTableDepthM } };
            ground.Aquifers.Add(new Aquifer { Name = Strata.WaterTableName, Unconfined = true, WaterDepth = record });
            ground.ClearWaterTableDepthM();
        }

        var originals = ground.Aquifers.ToDictionary(aquifer => aquifer.Name, aquifer => aquifer.Clone());
        HashSet<string> taken = [];
        if (strata.Cover is not null
            && ground.Aquifers.FirstOrDefault(known => known.Name == strata.WaterTableSource) is { Unconfined: true } table)
        {
            taken.Add(table.Name);
            Lower(table, flow, flow?.Points[1].DrawdownM, flow?.Points[1].HydrographM);
        }

        // Bodies of water that shared one level now each have their own.
        foreach (var (index, body) in strata.Aquifers.Index())
        {
            bool isFirst = taken.Add(body.Source);
            var aquifer = isFirst
                ? ground.Aquifers.First(known => known.Name == body.Source)
                : new(originals[body.Source]) { Name = $"{body.Source} in {body.Name}" };
            ground.Aquifers.Add(isFirst ? [] : [aquifer]);
            Array.ForEach(body.Layers, layer => ground.Layers[layer.Index].Aquifer = aquifer.Name);
            Lower(aquifer, flow, flow?.Points[0].Aquifers[index].DrawdownM, flow?.Points[0].Aquifers[index].HydrographM);
        }

        foreach (var layer in strata.Layers.Where(layer => layer.HasPermeability))
        {
            ground.Layers[layer.Index].VerticalPermeabilityMPerDay = layer.Vertical;
        }

        return ground;
    }

    public IEnumerable<Finding> Findings(SeepageResult flow)
    {
        var explanation = new Explanation();
        double greatest = flow.Points[0].Aquifers.SelectMany(aquifer => aquifer.DrawdownM.Concat(aquifer.HydrographM)).Max();
        explanation.Note(
            "heads_from_seepage",
            $"From {Figure.Year(_startYear)} the heads follow the flow at '{_point.Name}', "
            + $"where drawdown reaches {Figure.Rounded(greatest)} m. "
            + (_site.IsSteady ? "That is the steady state." : $"After day {Figure.Exact(_site.ReportDays[^1])} the last drawdown is held."))
            .Citing(SubsidenceCode.Clause("4-3-7")).About("seepage").With("drawdown_m", greatest);
        if (WhyUnfinished(flow, greatest) is { } why)
        {
            explanation.Warn(
                "flow_ends_too_soon",
                $"The flow ends on day {Figure.Exact(_site.ReportDays[^1])}, but {why}. Later years keep that day's drawdown: "
                + "if they are forecast, add a report day at their end.").About($"{ModelPath}.report_days");
        }

        foreach (var aquifer in _ground.Aquifers.Where(aquifer => aquifer is { Future: null, WaterDepth.Years.Count: > 1 }))
        {
            explanation.Warn(
                "past_trend_not_continued",
                $"The past trend of '{aquifer.Name}' is not continued: the flow alone lowers it. "
                + "Give future.decline_m_per_year to add a regional fall.")
                .About($"ground.aquifers[{aquifer.Name}].future");
        }

        return explanation.Findings.Concat(flow.Findings.Where(finding => finding.Code != "last_reading_used")
            .Select(finding => finding.About(InStudy(finding.Path))));
    }

    // The model's faults are found by its own paths, and then put under its path in the study. Its ground is the study's.
    private static FlowSite? SiteOf(SeepageRequest model, Faults faults)
    {
        var own = new Faults();
        FieldLimits.Check(model, "", own);
        var site = SiteChecks.Check(model, own);
        if (site is not null)
        {
            SeepageJob.CheckPumps(site, own);
        }

        try
        {
            own.ThrowIfAny();
        }
        catch (InvalidInputException refusal)
        {
            refusal.Faults.ToList().ForEach(fault => faults.Add(InStudy(fault.Path), fault.Description));
        }

        return site;
    }

    private static string InStudy(string path) =>
        path.StartsWith("ground", StringComparison.Ordinal) ? path : $"{ModelPath}.{path}".TrimEnd('.');

    // Null where holding the last drawdown loses nothing.
    private string? WhyUnfinished(SeepageResult flow, double greatest)
    {
        if (_site.ReportDays is not [.., double last])
        {
            return null;
        }

        if (_site.Pumps.FirstOrDefault(pump => pump.Settings.Any(setting => setting.Day >= last)) is { } late)
        {
            return $"'{late.Name}' starts, stops or changes on day {Figure.Exact(late.Settings.First(setting => setting.Day >= last).Day)}";
        }

        double[] days = [.. flow.HydrographDays];
        double change = flow.Points[0].Aquifers
            .Select(aquifer => aquifer.HydrographM[^1] - Polyline.At(days, [.. aquifer.HydrographM], last / 2)).MaxBy(Math.Abs);
        return Math.Abs(change) <= Math.Max(0.005, SettledShare * greatest) ? null
            : $"the water {(change > 0 ? "falls" : "rises")} by {Figure.Rounded(Math.Abs(change), 2)} m in the second half of that time";
    }

    private void CheckFutures(Uncertainty? uncertainty, Faults faults)
    {
        foreach (var (index, aquifer) in _ground.Aquifers.Index()
            .Where(entry => entry.Item.Future is { HasPastTrendYears: true } or { HasSeasonalSwingM: true }))
        {
            faults.Add(
                $"{FieldPath.Element("ground.aquifers", aquifer.Name, index)}.future",
                "has a past trend or seasons, to which seepage cannot be added. Give decline_m_per_year or water_depth.");
        }

        static bool ShapesHeads(string input) =>
            input.StartsWith("seepage.", StringComparison.Ordinal) || input == "ground.water_table_depth_m"
            || input.Contains("].future.", StringComparison.Ordinal);
        foreach (var (index, variable) in (uncertainty?.Variables ?? []).Index().Where(entry => ShapesHeads(entry.Item.Input)))
        {
            faults.Add(
                $"uncertainty.variables[{index}].input",
                $"is '{variable.Input}', but the heads are computed once for all samples. To vary it, "
                + "run this study as a reliability calculation.");
        }
    }

    private void Lower(Aquifer aquifer, SeepageResult? flow, RepeatedField<double>? reported, RepeatedField<double>? hydrograph)
    {
        bool isTimed = flow is { HydrographDays.Count: > 0 };
        double[] years = [.. (isTimed ? flow!.HydrographDays.ToArray() : [0, 1]).Select(day => _startYear + (day / Clock.DaysPerYear))];
        double[] falls = isTimed ? [.. hydrograph!] : [0, reported?[0] ?? 0];
        var (future, last, depth) = (aquifer.Future ?? new(), aquifer.WaterDepth.Years[^1], aquifer.WaterDepth.ValuesM[^1]);
        double horizon = Math.Min(HorizonYears, 5000 / Math.Max(1, Math.Abs(future.DeclineMPerYear)));
        double[] ownYears = [last, .. future.WaterDepth?.Years ?? [years[^1] + horizon]];
        double[] ownDepths = [depth, .. future.WaterDepth?.ValuesM ?? [depth + (future.DeclineMPerYear * (ownYears[1] - last))]];
        double[] all = [.. years.Concat(ownYears).Where(year => year > last).Distinct().Order()];
        future.ClearDeclineMPerYear();
        future.WaterDepth = new LengthSeries
        {
            Years = { all },
            ValuesM =
            {
                all.Select(year => Math.Clamp(Polyline.At(ownYears, ownDepths, year) + Polyline.At(years, falls, year), -1e4, 1e4)),
            },
        };
        aquifer.Future = future;
    }
}
