using Subsidence.Continuum;
using Subsidence.Continuum.Soils;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Dewatering.Excavation;

/// <summary>One checked layer as a soil of the model.</summary>
/// <param name="isSlow">The clays of this request take time to drain.</param>
internal sealed class PitLayer(Layer layer, int index, double top, bool isSlow)
{
    private const double UsualInterfaceFactor = 2.0 / 3;

    /// <summary>In m/day, about 10⁻⁶ m/s: a more permeable layer drains as fast as a pit is dug.</summary>
    private const double FreeDraining = 0.1;

    // A clay with no permeability stays undrained.
    private const double Tight = 1e-12;

    private HardeningSoil? _hardening;

    public Layer Layer => layer;

    public string Name => layer.Name.Length > 0 ? layer.Name : $"layer {index + 1}";

    public string Path => FieldPath.Element("ground.layers", layer.Name, index);

    public double Top => top;

    public double Bottom => top + layer.ThicknessM;

    public bool HasPermeability => layer.HasVerticalPermeabilityMPerDay || layer.HasHorizontalPermeabilityMPerDay;

    public bool Consolidates => isSlow && layer.Aquifer.Length == 0
        && (layer.HasVerticalPermeabilityMPerDay ? layer.VerticalPermeabilityMPerDay : layer.HorizontalPermeabilityMPerDay) < FreeDraining;

    /// <summary>The undrained strength bounds the drained one, or stands alone.</summary>
    public bool UsesUndrainedStrength => layer.Strength is { HasUndrainedStrengthKpa: true } strength
        && (Consolidates || strength is { FrictionAngleDeg: 0, CohesionKpa: 0 });

    /// <summary>Its Hardening Soil moduli come from its compression indices.</summary>
    public bool IsConverted => layer is { HardeningSoil: null, Elastic: null, Compression: not null, Strength.FrictionAngleDeg: >= 1 };

    public bool CanFail => layer.Strength is not null;

    public string Model =>
        Moduli is not null ? "Hardening Soil" : CanFail ? "Mohr-Coulomb" : layer.Elastic is null ? "compaction" : "linear elastic";

    public HardeningParameters? Moduli =>
        layer.HardeningSoil is { } given ? Given(given) : IsConverted ? Converted(layer.Compression) : null;

    /// <summary>Fitted once, and the same from any thread.</summary>
    public HardeningSoil? Hardening => _hardening ??= Moduli is { } moduli ? new(moduli) : null;

    private ShearStrength Drained => new(layer.Strength.CohesionKpa, layer.Strength.FrictionAngleDeg, layer.Strength.DilationAngleDeg);

    public static PitLayer[] Of(ExcavationRequest request)
    {
        List<PitLayer> layers = [];
        foreach (var (index, layer) in request.Ground.Layers.TakeWhile(layer => !layer.Bedrock).Index())
        {
            layers.Add(new(layer, index, index == 0 ? 0 : layers[^1].Bottom, request.ClayDrainage != ClayDrainage.Drained));
        }

        return [.. layers];
    }

    public Stratum In(Groundwater first, bool isWet)
    {
        var stratum = LayerStrata.Of(layer, SoilAt, isWet && Consolidates) with
        {
            InterfaceFactor = layer.HasInterfaceFactor ? layer.InterfaceFactor : UsualInterfaceFactor,
            Preconsolidation = layer.HardeningSoil is { } given
                ? (_, stress) => (stress * Math.Max(1, given.OverconsolidationRatio)) + given.PreoverburdenKpa
                : LayerStrata.Preconsolidation(layer, first),
        };
        return stratum.Permeability is not null && !HasPermeability ? stratum with { Permeability = (Tight, Tight) } : stratum;
    }

    private Soil SoilAt(double depth)
    {
        double limit = UsesUndrainedStrength
            ? layer.Strength.UndrainedStrengthKpa + (layer.Strength.UndrainedStrengthGainKpaPerM * Math.Max(0, depth - top))
            : double.PositiveInfinity;
        if (Hardening is { } hardening)
        {
            return UsesUndrainedStrength ? hardening.Within(limit) : hardening;
        }

        if (layer.Elastic is not { } elastic)
        {
            return LayerStrata.Compacting(layer)!;
        }

        return !CanFail ? new LinearSoil(elastic.ModulusKpa, LayerStrata.PoissonRatio(layer)) : new MohrCoulombSoil(
            elastic.ModulusKpa,
            LayerStrata.PoissonRatio(layer),
            layer.Strength is { FrictionAngleDeg: 0, CohesionKpa: 0 } ? new(limit, 0) : Drained with { Limit = limit });
    }

    private HardeningParameters Given(HardeningSoilStiffness given)
    {
        double secant = given.SecantModulusKpa;
        var usual = new HardeningParameters(
            secant,
            given.HasOedometerModulusKpa ? given.OedometerModulusKpa : secant,
            given.HasUnloadingModulusKpa ? given.UnloadingModulusKpa : 3 * secant,
            Drained);
        double reference = given.HasReferenceStressKpa ? given.ReferenceStressKpa : usual.ReferenceStress;
        return usual with
        {
            Exponent = given.HasStressExponent ? given.StressExponent : usual.Exponent,
            ReferenceStress = reference,
            PoissonRatio = given.HasPoissonRatio ? given.PoissonRatio : usual.PoissonRatio,
            FailureRatio = given.HasFailureRatio ? given.FailureRatio : usual.FailureRatio,
            OverconsolidationRatio = Math.Max(1, given.OverconsolidationRatio) + (given.PreoverburdenKpa / reference),
        };
    }

    /// <summary>With m = 1 the model is the e-log σ′ law. Rebound follows the least stress, which is K0 times the vertical.</summary>
    private HardeningParameters Converted(Compression law)
    {
        const double Reference = 100, Poisson = 0.2;
        double scale = Math.Log(10) * (1 + law.VoidRatio) * Reference, oedometer = scale / law.CompressionIndex, secant = 1.25 * oedometer;
        double rebound = scale / Math.Max(law.RecompressionIndex, law.CompressionIndex / 50) / (1 - Drained.SinFriction);
        return new(secant, oedometer, Math.Max(3 * secant, rebound * (1 + Poisson) * (1 - (2 * Poisson)) / (1 - Poisson)), Drained)
        {
            Exponent = 1,
            OverconsolidationRatio = Math.Max(1, law.OverconsolidationRatio) + (law.PreoverburdenKpa / Reference),
        };
    }
}
