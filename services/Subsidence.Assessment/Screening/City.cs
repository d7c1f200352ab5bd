using Subsidence.Assessment.Geography;
using Subsidence.Assessment.Inputs;
using Subsidence.Assessment.Sites;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Assessment.Screening;

/// <summary>The period of the measured rates, and the building's life.</summary>
internal readonly record struct CityYears(double RateFrom, double RateTo, double Construction, double End);

/// <summary>A screening request whose layers have been checked and placed in one frame. Parcels are checked one by one, later.</summary>
internal sealed class City
{
    // Beyond these distances a measurement says nothing of a parcel.
    public const double RateReachM = 1000;
    public const double BoreholeReachM = 5000;
    public const double PiezometerReachM = 10_000;
    public const double BedrockReachM = 5000;
    public const double LevelReachM = 250;

    // Wells and boreholes across a plain may be listed, though few are near the city.
    private const double PlainReachM = 100_000;
    private const double DefaultSurveyYears = 3;
    private const double DefaultTolerance = 0.02;
    private const int DefaultSamples = 200;

    // Faster than any plain on record, so most likely millimetres or centimetres.
    private const double ImplausibleRate = 1;

    /// <exception cref="InvalidInputException">With every fault that is not one parcel's own.</exception>
    public City(ScreenRequest request)
    {
        Request = request;
        var faults = new Faults();
        FieldLimits.Check(request, "", faults);
        faults.ThrowIfAny();
        CheckCommonParts(faults);
        var frame = CityFrame.Of(request.Parcels, faults);
        faults.ThrowIfAny();

        Frame = frame!;
        Rates = SurfaceLayer.Read(request.RatesMPerYear, Frame, RateReachM, "rates_m_per_year", faults);
        Bedrock = SurfaceLayer.Read(request.BedrockDepthM, Frame, BedrockReachM, "bedrock_depth_m", faults);
        FloodLevel = SurfaceLayer.Read(request.FloodLevelM, Frame, PlainReachM, "flood_level_m", faults);
        GroundLevel = SurfaceLayer.Read(request.GroundLevelM, Frame, BedrockReachM, "ground_level_m", faults);
        Fissures = Lines.Read(request.Fissures, Frame, "fissures", faults);
        PlainEdge = Lines.Read(request.PlainEdge, Frame, "plain_edge", faults);
        var wells = request.Piezometers.Select(
            (well, index) => (well, Place(well.Crs, well.X, well.Y, FieldPath.Element("piezometers", well.Name, index), faults))).ToList();
        var holes = request.Boreholes.Select(
            (hole, index) => Place(hole.Crs, hole.X, hole.Y, FieldPath.Element("boreholes", hole.Name, index), faults)).ToList();
        wells.RemoveAll(each => !CityHeads.ShowsTrend(each.well));
        Heads = wells.Count > 0 ? new CityHeads(wells) : null;
        Years = ReadYears(faults);
        CheckValues(faults);
        faults.ThrowIfAny();

        Columns = [.. request.Boreholes.Select((borehole, index) => ColumnOf(borehole, index, holes[index], faults))
            .OfType<BoreholeColumn>()];
        faults.ThrowIfAny();
        TenYearFallM = request.Piezometers.Max(well => StudyTrigger.FallOf(well.WaterDepth));
        Scenarios = request.Scenarios.Count > 0
            ? [.. request.Scenarios]
            : [new CityScenario { Name = "trend continues", TrendShare = 1 }, new CityScenario { Name = "pumping halts", TrendShare = 0 }];
        Samples = request.HasSamples ? request.Samples : DefaultSamples;
        Chances = new Chances(request.HasSeed ? request.Seed : 1, Samples);
        CoarseRates = new(() => Rates?.Scatter is { } rates ? new Scatter(rates.Measurements, RateReachM / 4) : null);
    }

    public ScreenRequest Request { get; }

    public CityFrame Frame { get; }

    public SurfaceLayer? Rates { get; }

    /// <summary>The rates averaged over squares, whose greatest is not one noisy pixel.</summary>
    public Lazy<Scatter?> CoarseRates { get; }

    public SurfaceLayer? Bedrock { get; }

    public SurfaceLayer? FloodLevel { get; }

    public SurfaceLayer? GroundLevel { get; }

    public Lines? Fissures { get; }

    public Lines? PlainEdge { get; }

    public CityHeads? Heads { get; }

    public List<BoreholeColumn> Columns { get; }

    /// <summary>The greatest in the plain, wherever its piezometer is [1-4-2].</summary>
    public double? TenYearFallM { get; }

    public CityYears Years { get; }

    public List<CityScenario> Scenarios { get; }

    public int Samples { get; }

    public Chances Chances { get; }

    public double RateError => Request.Survey is { HasErrorMPerYear: true } survey ? survey.ErrorMPerYear : 0.002;

    public static string NameOf(Parcel parcel, int index) => parcel.Name.Length > 0 ? parcel.Name : $"parcel {index + 1}";

    /// <summary>What every parcel's study starts from. Its site and building are its own copies.</summary>
    public AssessRequest CommonStudy() => new()
    {
        Site = Request.Site?.Clone() ?? new(),
        Building = Request.Building.Clone(),
        Costs = Request.Costs ?? new(),
        Criteria = Request.Criteria ?? new(),
        Options = { Request.Options },
        Search = Request.Search,
    };

    private void CheckCommonParts(Faults faults)
    {
        var study = CommonStudy();
        study.Subsidence = new GivenSubsidence { ValueM = 0 };
        RequestRules.CheckScope(study, faults);
        RequestRules.CheckValues(study, faults);
        if (Request.RatesMPerYear is null && (Request.Boreholes.Count == 0 || Request.Piezometers.Count == 0))
        {
            faults.Add("rates_m_per_year", "is missing. A screening needs measured rates, or both boreholes and piezometers.");
        }
        else if (Request.Boreholes.Count > 0 && Request.Piezometers.Count == 0)
        {
            faults.Add(
                "piezometers", "is missing, and a borehole's column has no heads without them. Give them, or leave the boreholes out.");
        }

        if ((Request.FloodLevelM is null) != (Request.GroundLevelM is null))
        {
            faults.Add(
                Request.FloodLevelM is null ? "flood_level_m" : "ground_level_m",
                "is missing. The check against floods needs both levels.");
        }

        var names = Request.Export.Count > 0 ? Request.Parcels.Features.Select(NameOf).ToHashSet() : [];
        foreach (var (index, name) in Request.Export.Index().Where(entry => !names.Contains(entry.Item)))
        {
            faults.Add($"export[{index}]", $"is '{name}', but no parcel has that name; {Spelling.Suggest(name, names)}.");
        }
    }

    private void CheckValues(Faults faults)
    {
        static IEnumerable<double> Values(Surface surface) =>
            surface.HasValue ? [surface.Value] : SurfaceLayer.ValuesOf(surface).Select(sample => sample.Value);
        static double ShareOf(Surface surface, Func<double, bool> holds) => Values(surface).Average(value => holds(value) ? 1.0 : 0);
        if (Rates is not null && ShareOf(Request.RatesMPerYear, rate => Math.Abs(rate) > ImplausibleRate) is > 0.001 and var share)
        {
            faults.Add(
                "rates_m_per_year",
                $"is over {ImplausibleRate} m a year at {Figure.Percent(share, 2)} of its places, beyond any plain on record. "
                + "Check its unit and its mark for no value.");
        }

        if (Bedrock is not null && ShareOf(Request.BedrockDepthM, depth => depth is < 0 or > 10_000) > 0)
        {
            faults.Add(
                "bedrock_depth_m",
                "has values that are negative or over 10,000 m. It is a depth, positive down; check its mark for no value.");
        }

        foreach (var (index, name) in Request.UnconfinedAquifers.Index().Where(entry => Heads?.Aquifers.Contains(entry.Item) != true))
        {
            faults.Add(
                $"unconfined_aquifers[{index}]",
                $"is '{name}', but no piezometer reads that aquifer; {Spelling.Suggest(name, Heads?.Aquifers ?? [])}.");
        }
    }

    private Spot Place(string crs, double x, double y, string path, Faults faults) =>
        Frame.Place(crs, [new Spot(x, y)], PlainReachM, path, faults)?.To(Frame.Working)(new Spot(x, y)) ?? default;

    private CityYears ReadYears(Faults faults)
    {
        var survey = Request.Survey ?? new RateSurvey();
        double first = Heads?.Years[0] ?? double.MinValue,
            last = Heads?.Years[^1] ?? (survey.HasFromYear ? survey.FromYear + DefaultSurveyYears : 0);
        double to = survey.HasToYear ? survey.ToYear : last,
            from = survey.HasFromYear ? survey.FromYear : Math.Max(first, to - DefaultSurveyYears);
        double construction = Request.Building.HasConstructionYear
            ? Request.Building.ConstructionYear
            : Math.Max(to, Heads is null ? to : last);
        if (from >= to || from < first)
        {
            faults.Add(
                Request.Survey is null ? "piezometers" : "survey",
                $"gives rates from {Figure.Year(from)} to {Figure.Year(to)}, but that must be a period of some "
                + $"length{(Heads is null ? "" : $", after the first head reading in {Figure.Year(first)}")}.");
        }

        if (construction < first)
        {
            faults.Add(
                "building.construction_year", $"is {Figure.Year(construction)}, before the first head reading in {Figure.Year(first)}.");
        }

        return new CityYears(from, to, construction, construction + CaseReader.ServiceLifeOf(Request.Building));
    }

    private BoreholeColumn? ColumnOf(Borehole borehole, int index, Spot at, Faults faults)
    {
        string path = FieldPath.Element("boreholes", borehole.Name, index);
        if (borehole.Ground.Aquifers.Count > 0 || borehole.Ground.Layers.Count == 0)
        {
            faults.Add($"{path}.ground", "needs layers and no aquifers: heads come from the piezometers.");
            return null;
        }

        List<string> read = [.. Heads?.Aquifers ?? []];
        var named = borehole.Ground.Layers.Select(layer => layer.Aquifer).Append(borehole.Ground.BaseAquifer)
            .Where(name => name is not ("" or "water_table")).ToList();
        if (Heads is null || named.Except(read).Any())
        {
            string name = named.Except(read).FirstOrDefault(CityHeads.DefaultAquifer);
            bool isShort = Request.Piezometers.Any(well => CityHeads.AquiferOf(well) == name);
            faults.Add($"{path}.ground", isShort || Heads is null
                ? $"needs the trend of '{name}', but no piezometer has read it for {CityHeads.LeastYears} years. "
                    + "Give a longer record, or screen from rates alone."
                : $"names the aquifer '{name}', but no piezometer reads it; {Spelling.Suggest(name, read)}.");
            return null;
        }

        try
        {
            // A column whose water never moves would call every parcel stable.
            double tolerance = Request.HasTolerance ? Request.Tolerance : DefaultTolerance;
            return BoreholeColumn.AquifersOf(borehole.Ground, Heads, Request).Count > 0
                ? new BoreholeColumn(borehole, index, at, Heads, Request, Years, tolerance)
                : throw new InvalidInputException(
                    "ground", $"has no layer that follows the piezometers. Give its sands and gravels 'aquifer: {read[0]}'.");
        }
        catch (InvalidInputException refusal)
        {
            faults.AddRange(refusal.Faults.Select(fault => new Fault { Path = $"{path}.{fault.Path}", Description = fault.Description }));
            return null;
        }
    }
}
