using Subsidence.Core;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Inputs;

namespace Subsidence.Foundations.Piles;

/// <summary>The ground round piles from their loading on, and what it does to one of them.</summary>
public sealed class SinkingGround
{
    private const double MostTipKpa = 15_000;

    // For layers with no strength at all: a normally consolidated clay where they consolidate, and otherwise a medium sand.
    private const double AssumedClayDeg = 25, AssumedSandDeg = 32, AssumedStrengthRatio = 0.25;

    private readonly Strata _strata;
    private readonly Stage[] _stages;

    /// <param name="profiles">The first is of the ground when the pile is loaded.</param>
    /// <param name="scale">What every settlement is multiplied by.</param>
    internal SinkingGround(Strata strata, IEnumerable<Profile> profiles, double scale = 1)
    {
        _strata = strata;
        _stages = [
            .. profiles.Select(profile => new Stage(
                profile.Year, [.. profile.DepthsM], [.. profile.SubsidenceM.Select(each => scale * each)],
                [.. profile.EffectiveStressesKpa])),
        ];
    }

    /// <summary>Null where the ground cannot be read, or has no profile after the datum.</summary>
    /// <param name="scale">What the forecast's settlements are multiplied by.</param>
    public static SinkingGround? Of(Ground ground, ForecastResult forecast, double scale)
    {
        var profiles = forecast.Profiles.Where(profile => profile.Year >= forecast.DatumYear).ToList();
        if (profiles.Count == 0 || Strata.Read(ground, new()) is not { } strata)
        {
            return null;
        }

        if (profiles[0].Year > forecast.DatumYear)
        {
            // With no profile at the datum, the pile is loaded in the stresses of the first one after it.
            var first = profiles[0];
            profiles.Insert(0, new()
            {
                Year = forecast.DatumYear,
                DepthsM = { first.DepthsM },
                EffectiveStressesKpa = { first.EffectiveStressesKpa },
                SubsidenceM = { new double[first.DepthsM.Count] },
            });
        }

        return new(strata, profiles, scale);
    }

    /// <summary>Whether the ground is described as deep as this, and its tip would not be in rock of unknown strength.</summary>
    public bool Holds(double lengthM) =>
        lengthM <= _strata.BottomM && (HasStrength(_strata.At(lengthM)) || !_strata.At(lengthM).Layer.Bedrock);

    /// <summary>Whether every layer along a pile and at its tip has a strength, so that none has to be assumed.</summary>
    public bool IsTested(double lengthM) => _strata.Between(0, lengthM).Append(_strata.At(lengthM)).All(HasStrength);

    /// <summary>A solid round pile, alone or at the edge of its group, with the default springs.</summary>
    public DowndragResponse Follow(double lengthM, double diameterM, double modulusKpa, double loadKn)
    {
        var section = new PileSection(new() { LengthM = lengthM, DiameterM = diameterM, ModulusKpa = modulusKpa });
        return Follow(new PileSoil(_strata, section, new()), section, null, new() { LoadKn = loadKn }, elements: 60, withPoints: false);
    }

    /// <summary>Ground that does not sink, in the stresses that it is described with.</summary>
    internal static SinkingGround AtRest(Strata strata) => new(strata, [new Profile { DepthsM = { 0 }, SubsidenceM = { 0 } }]);

    /// <summary>Of the shaft and tip of a solid round pile between two depths, at first. Rock of unknown strength sets no limit.</summary>
    internal double ResistanceKn(double headM, double tipM, double diameterM)
    {
        ShaftState DownTo(double depthM)
        {
            var section = new PileSection(new() { LengthM = depthM, DiameterM = diameterM, ModulusKpa = 1 });
            return StateOf(_stages[0], Nodes(depthM, 60), new(_strata, section, new()), section, null, new());
        }

        return _strata.At(tipM) is { Layer.Bedrock: true } rock && !HasStrength(rock)
            ? double.PositiveInfinity
            : DownTo(tipM).ResistanceKn - (headM > 0 ? DownTo(headM).HoldKn.Sum() : 0);
    }

    internal static bool HasStrength(Bed bed) => PileSoil.IsKnown(bed) || bed.FrictionDeg > 0;

    internal static double Beta(double frictionDeg) => (1 - Degrees.Sin(frictionDeg)) * Degrees.Tan(frictionDeg);

    internal double FinalStressKpa(double depthM) => StressKpa(_stages[^1], depthM);

    /// <param name="settings">With its load.</param>
    internal DowndragResponse Follow(
        PileSoil soil, PileSection section, PileBlock? block, Downdrag settings, int elements, bool withPoints = true)
    {
        double[] depths = Nodes(section.LengthM, elements);
        var grounds = Array.ConvertAll(_stages, stage => StateOf(stage, depths, soil, section, block, settings));
        var response = new DowndragResponse { LoadKn = settings.LoadKn, ResistanceKn = grounds.Min(ground => ground.ResistanceKn) };
        response.Plunges = settings.LoadKn >= (1 - 1e-6) * response.ResistanceKn;
        if (response.Plunges)
        {
            return response;
        }

        double stiffness = section.ModulusKpa * section.AreaM2, load = settings.LoadKn, loaded = 0;
        var pile = new LoadTransfer(
            depths,
            stiffness,
            Given(settings.HasShaftMovementM, settings.ShaftMovementM) ?? 0.005,
            Given(settings.HasTipMovementM, settings.TipMovementM) ?? (section.LeastWidthM / 10));
        foreach (var (index, ground) in grounds.Index())
        {
            pile.Advance(ground, load);
            loaded = index == 0 ? pile.SettlementM[0] : loaded;
            var state = pile.Forces(ground, load);
            state.Year = _stages[index].Year;
            state.HeadSettlementM = pile.SettlementM[0] + (load * section.Pile.FreeLengthM / stiffness);
            state.GroundSettlementM = ground.SettlementM[0];
            state.GroundGapM = Math.Round(ground.SettlementM[0] - (pile.SettlementM[0] - loaded), 6) + 0.0;
            response.States.Add(state);
        }

        double force = load;
        foreach (var (node, depth) in withPoints ? depths.Index() : [])
        {
            // A node's friction acts half above it and half below, except at the ends.
            double passed = node == 0 ? 0 : (node == depths.Length - 1 ? 1 : 0.5);
            response.Points.Add(new DowndragPoint
            {
                DepthM = depth,
                ForceKn = force - (passed * pile.FrictionKn[node]),
                PileSettlementM = pile.SettlementM[node],
                GroundSettlementM = grounds[^1].SettlementM[node],
            });
            force -= pile.FrictionKn[node];
        }

        Mark(response);
        return response;
    }

    /// <summary>Picks out the last state, and the worst: ground that rebounds lets go of a pile that it has dragged on.</summary>
    internal static void Mark(DowndragResponse response)
    {
        double furthest = response.States.Max(state => state.GroundSettlementM);
        response.AtEnd = response.States[^1].Clone();
        response.AtWorst = response.States.Last(state => furthest < 1e-6 || state.GroundSettlementM >= furthest - 1e-6).Clone();
    }

    private static double FrictionKpa(Bed bed, double depthM, double stressKpa, Downdrag settings) =>
        settings.HasBeta ? settings.Beta * stressKpa
        : bed.FrictionDeg > 0 ? Beta(bed.FrictionDeg) * stressKpa
        : PileSoil.IsKnown(bed) || bed.Layer.Bedrock ? PileSoil.ShearKpa(bed, depthM)
        : Beta(bed.Consolidates ? AssumedClayDeg : AssumedSandDeg) * stressKpa;

    private double StressKpa(Stage stage, double depthM) => Math.Max(
        0, stage.StressesKpa.Length > 0 ? Polyline.At(stage.DepthsM, stage.StressesKpa, depthM) : _strata.EffectiveStress(depthM));

    // Even within each layer, with a node on every boundary that is not next to another.
    private double[] Nodes(double lengthM, int elements)
    {
        List<double> depths = [0];
        double least = 0.1 * lengthM / elements;
        foreach (double bottom in _strata.Beds.Select(bed => bed.BottomM).Where(bottom => bottom < lengthM - least).Append(lengthM))
        {
            double top = depths[^1];
            int count = bottom - top < least ? 0 : (int)Math.Ceiling(elements * (bottom - top) / lengthM);
            depths.AddRange(Enumerable.Range(1, count).Select(index => top + ((bottom - top) * index / count)));
        }

        return [.. depths];
    }

    private ShaftState StateOf(Stage stage, double[] depths, PileSoil soil, PileSection section, PileBlock? block, Downdrag settings)
    {
        double[] hold = new double[depths.Length], drag = new double[depths.Length];
        for (int half = 0; half < 2 * (depths.Length - 1); half++)
        {
            int element = half / 2, node = (half + 1) / 2;
            double length = (depths[element + 1] - depths[element]) / 2, depth = depths[element] + (((half % 2) + 0.5) * length);
            double friction = length * FrictionKpa(_strata.At(depth), depth, StressKpa(stage, depth), settings);
            hold[node] += section.PerimeterM * friction;

            // The piles of a group share no more than the shear round their block and the weight of the soil in it [4-1-10].
            double weight = Math.Max(0, StressKpa(stage, depth + (length / 2)) - StressKpa(stage, depth - (length / 2)));
            double shared = block is null ? double.MaxValue : ((block.PerimeterM * friction) + (block.AreaM2 * weight)) / block.Count;
            drag[node] += Math.Min(section.PerimeterM * friction, shared);
        }

        var bed = _strata.At(section.LengthM);
        double stress = StressKpa(stage, section.LengthM);
        double tip = settings.HasTipResistanceKpa ? settings.TipResistanceKpa
            : soil.KnowsTip ? soil.TipKpa
            : bed is { FrictionDeg: 0, Consolidates: true } ? 8 * AssumedStrengthRatio * stress
            : Math.Min(MostTipKpa, stress * ShallowBearing.Nq(bed.FrictionDeg > 0 ? bed.FrictionDeg : AssumedSandDeg));
        return new(
            Array.ConvertAll(depths, depth => Polyline.At(stage.DepthsM, stage.SettlementsM, depth)), hold, drag, tip * soil.BearingAreaM2);
    }

    /// <param name="StressesKpa">Empty where they are those of the ground as described.</param>
    private sealed record Stage(double Year, double[] DepthsM, double[] SettlementsM, double[] StressesKpa);
}
