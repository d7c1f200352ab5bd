using Google.Protobuf;
using Subsidence.Assessment.Deciding;
using Subsidence.Assessment.Explaining;
using Subsidence.Assessment.Geography;
using Subsidence.Assessment.Inputs;
using Subsidence.Assessment.Sites;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Assessment.Screening;

/// <summary>Writes each parcel's study from the city's layers, and decides it as an assessment does. It serves one thread.</summary>
internal sealed class ParcelScreener(City city, IReadOnlyList<ByteString> plans)
{
    public const string TooSuppleLengthwise = "Its foundation passes across the building, but not along it.";

    private const int CurveSteps = 40;
    private const double PointPlotM2 = 600;

    // Under this rate, the ratio of forecast to rate is mostly noise.
    private const double LeastTellingRate = 0.005;

    private readonly LocalForecast _forecast = new(city, plans);
    private readonly Func<Spot, Spot> _toWorking = city.Frame.Parcels.To(city.Frame.Working);
    private readonly Func<Spot, Spot> _toGeographic = city.Frame.Parcels.To(Crs.Wgs84);
    private readonly List<Measurement> _scratch = [];

    public CityTotals Totals { get; } = new(city.Scenarios.Count, city.Samples);

    public ParcelResult Screen(Parcel parcel, int index)
    {
        var result = new ParcelResult { Name = City.NameOf(parcel, index) };
        try
        {
            var (at, areaM2) = Locate(parcel, result);
            var study = StudyOf(parcel, areaM2);
            var place = new Surroundings(city, at, _scratch);
            place.Describe(study.Site, Math.Sqrt(areaM2 ?? PointPlotM2) / 2);
            result.Study = StudyTrigger.Check(study, new Explanation()).Need;
            if (place is { Rate: null, Column: null })
            {
                result.Verdict = ParcelVerdict.NotEnoughData;
                result.Reason = $"No rate is measured within {City.RateReachM / 1000} km, "
                    + $"and there is no borehole within {City.BoreholeReachM / 1000} km "
                    + $"with piezometers within {City.PiezometerReachM / 1000} km.";
                return result;
            }

            Assess(study, place, [.. city.Scenarios.Select(scenario => _forecast.Realise(place, scenario))], result);
        }
        catch (Exception failure) when (failure is InvalidInputException or CalculationFailedException)
        {
            (result.Verdict, result.Reason) = (ParcelVerdict.Error, failure.Message.Replace('\n', ' '));
        }

        return result;
    }

    private static GivenSubsidence CurveOf(double[] samples)
    {
        double[] sorted = [.. samples];
        Array.Sort(sorted);
        ExceedancePoint Point(int step)
        {
            double rank = Math.Clamp(((double)step * sorted.Length / CurveSteps) - 0.5, 0, sorted.Length - 1);
            double value = double.Lerp(sorted[(int)rank], sorted[(int)Math.Ceiling(rank)], rank % 1);

            // To a hundredth of a millimetre, which an exported study can write exactly.
            return new ExceedancePoint
            {
                ValueM = Math.Clamp(Math.Round(value, 5), -100, 100) + 0.0,
                Probability = (double)(CurveSteps - step) / CurveSteps,
            };
        }

        return new GivenSubsidence { Exceedance = { Enumerable.Range(0, CurveSteps + 1).Select(Point) } };
    }

    private (Spot At, double? AreaM2) Locate(Parcel parcel, ParcelResult result)
    {
        var crs = city.Frame.Parcels;
        List<Spot> corners = [.. CityFrame.Spots(parcel.Outline)];
        if (CityFrame.CentreOf(parcel) is not { } centre || !double.IsFinite(centre.X + centre.Y))
        {
            throw new InvalidInputException(
                "",
                parcel.Unreadable.Length > 0
                    ? parcel.Unreadable
                    : "It has no position: give x and y, or an outline of three corners or more.");
        }

        if (!corners.Append(centre)
            .All(spot => crs.Holds(spot) && _toWorking(spot).DistanceTo(city.Frame.Middle) <= CityFrame.GreatestReachM))
        {
            throw new InvalidInputException(
                "", $"It lies at x = {Figure.Exact(centre.X)}, y = {Figure.Exact(centre.Y)}, or has a corner, "
                    + "far from the rest of the city. Are x and y swapped?");
        }

        // Seven decimals are a centimetre.
        (result.LongitudeDeg, result.LatitudeDeg) = (Math.Round(_toGeographic(centre).X, 7), Math.Round(_toGeographic(centre).Y, 7));
        result.Outline.Add(corners.Select(_toGeographic).SelectMany(spot => new[] { Math.Round(spot.X, 7), Math.Round(spot.Y, 7) }));
        var at = _toWorking(centre);
        var ring = corners.ConvertAll(spot => _toWorking(spot)).ConvertAll(spot => new Spot(spot.X - at.X, spot.Y - at.Y));
        double area = Math.Abs(
            ring.Select((spot, index) => (spot.X * ring[(index + 1) % ring.Count].Y) - (spot.Y * ring[(index + 1) % ring.Count].X))
                .Sum()) / 2;
        return parcel.Unreadable.Length > 0
            ? throw new InvalidInputException("", parcel.Unreadable)
            : (at, area >= 1 ? Math.Round(area, 1) : null);
    }

    private AssessRequest StudyOf(Parcel parcel, double? areaM2)
    {
        var study = city.CommonStudy();
        areaM2.Into(area => study.Site.AreaM2 = area);
        if (parcel is { Building: null, Site: null })
        {
            return study;
        }

        var faults = new Faults();
        if (parcel.Building is { HasConstructionYear: true } or { HasServiceLifeYears: true })
        {
            faults.Add("building", "has its own year of construction or service life, but those hold for the whole city.");
        }

        study.Building.MergeFrom(parcel.Building);
        study.Site.MergeFrom(parcel.Site);
        study.Subsidence = new GivenSubsidence { ValueM = 0 };
        FieldLimits.Check(study.Building, "building", faults);
        FieldLimits.Check(study.Site, "site", faults);
        RequestRules.CheckScope(study, faults);
        RequestRules.CheckValues(study, faults);
        faults.ThrowIfAny();
        return study;
    }

    /// <param name="futures">The samples under each scenario.</param>
    private void Assess(AssessRequest study, Surroundings place, double[][] futures, ParcelResult result)
    {
        bool hasOwnStrain = study.Site.HasHorizontalStrain;
        Ranking? stable = null;

        // The first scenario goes last, so that the study is left as the one designed by.
        for (int scenario = futures.Length - 1; scenario >= 0; scenario--)
        {
            study.Subsidence = CurveOf(futures[scenario]);
            var curve = CaseReader.CurveOf(study.Subsidence);

            // The bowl is taken to keep its shape, so gradient and strain grow as subsidence does.
            double life = city.Years.End - city.Years.Construction;
            double years = Math.Abs(place.Rate ?? 0) >= LeastTellingRate
                ? Math.Clamp(curve.Median / place.Rate!.Value, 0, 3 * life)
                : life * Math.Max(0, city.Scenarios[scenario].TrendShare);
            (hasOwnStrain ? null : years * place.StrainPerYear)
                .Into(strain => study.Site.HorizontalStrain = Math.Clamp(Math.Round(strain, 9), -0.5, 0.5) + 0.0);

            var conclusion = new Conclusion(new Ensemble(CaseReader.Read(study, curve, null, GroundStrain.At(study))), study.Site, stable);
            stable = conclusion.Stable;
            var outcome = new ParcelOutcome { Verdict = (ParcelVerdict)conclusion.Outcome, SubsidenceM = curve.Median };
            Totals.Add(scenario, conclusion, futures[scenario]).Into(loss => outcome.ExpectedLoss = loss);
            if (scenario > 0)
            {
                result.Scenarios.Insert(0, outcome);
                continue;
            }

            (years * place.GradientPerYear).Into(gradient => result.Gradient = gradient);
            Describe(study, conclusion, outcome, result);
            DescribeBasis(study, place, result);
        }
    }

    private static void Describe(AssessRequest study, Conclusion conclusion, ParcelOutcome outcome, ParcelResult result)
    {
        var (ranking, words) = (conclusion.Ranking, new Wording(study));
        var design = ranking.Design;
        (result.Verdict, result.CostVerdict, result.F2) = (outcome.Verdict, conclusion.ByCost.Outcome, design.F2);
        (result.SubsidenceP05M, result.SubsidenceM, result.SubsidenceP95M) =
            (design.Subsidence.ExceededWith(0.95), outcome.SubsidenceM, design.Subsidence.ExceededWith(0.05));
        (result.RecommendedOption, result.LeastCostOption) =
            (words.Name(ranking, ranking.Recommended), words.Name(ranking, ranking.ByLifeCycleCost));
        result.Reason = string.Join(' ', Reasons(study, conclusion));
        result.ExceedanceProbability = ranking.Options[ranking.Recommended ?? ranking.Stiffest].Probability;
        design.GroundStrain.Into(strain => result.HorizontalStrain = strain);
        conclusion.ByProbability.ExtraCost.Into(cost => result.ExtraCost = cost);
        conclusion.ByCost.ExtraCost.Into(cost => result.ExtraLifeCycleCost = cost);
        outcome.ExpectedLoss.If(outcome.HasExpectedLoss).Into(loss => result.ExpectedLoss = loss);
        if (conclusion.Heights(study.Building, lifeCycleOnly: true, CancellationToken.None) is { Count: > 0 } heights)
        {
            result.BestStoreys = Height.Cheapest(heights, design.Storeys).Design.Storeys;
        }
    }

    private static IEnumerable<string> Reasons(AssessRequest study, Conclusion conclusion)
    {
        var (design, outcome) = (conclusion.Ranking.Design, conclusion.ByProbability.Outcome);
        (bool Holds, string Words)[] reasons =
        [
            (conclusion.Flood is { Passes: false }, "It would sink to the flood level."),
            (conclusion is { Flood.Passes: true, MayFlood: true }, "It is too likely to sink to the flood level."),
            (outcome == BuildOutcome.DoNotBuild, "No foundation compared meets the limits."),
            (outcome == BuildOutcome.Undecided, "Stiff foundations cannot be judged without the soil's modulus."),
            (study.Site.Fissures.Count > 0, "A fissure crosses it."),
            (study.Site.Fissures.Count == 0 && study.Site.Features.Contains(SiteFeature.FissuresNearby), "A fissure lies on or near it."),
            (Math.Abs(design.GroundStrain ?? 0).Exceeds(design.Allowed.Strain), "The ground's strain requires a raft."),
            (conclusion.Ranking.Recommended is int chosen && conclusion.Ranking.Options[chosen].Central.ExceedsLengthwise,
                TooSuppleLengthwise),
        ];
        return reasons.Where(reason => reason.Holds).Select(reason => reason.Words);
    }

    private void DescribeBasis(AssessRequest study, Surroundings place, ParcelResult result)
    {
        result.Basis = place.Column is null
            ? ForecastBasis.RateOnly
            : (place.Rate is null ? ForecastBasis.ColumnOnly : ForecastBasis.ColumnAndRate);
        place.Rate.Into(rate => result.RateMPerYear = rate);
        place.RateDistanceM.Into(distance => result.RateDistanceM = Math.Round(distance));
        if (place.Column is { } column)
        {
            (result.Borehole, result.BoreholeDistanceM) = (column.Name, Math.Round(column.At.DistanceTo(place.At)));
        }

        if (city.Request.Export.Count > 0)
        {
            result.StudyRequest = study.Clone();
            result.StudyRequest.Title = result.Name;
            result.Ground =
                place.Column?.LocalGround(place.Heads, place.Column.StretchTo(place.BedrockDepthM), city.Scenarios[0].TrendShare);
            if (city.Heads is not null)
            {
                result.StudyRequest.Building.ConstructionYear = city.Years.Construction;
            }
        }
    }
}
