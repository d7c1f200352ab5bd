using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;

namespace Subsidence.Foundations.Slopes;

/// <summary>One layer as a slip meets it.</summary>
/// <param name="Gain">Of cohesion, for each metre below the layer's top.</param>
internal sealed record SlopeSoil(
    string Name, double MoistWeight, double SaturatedWeight, double CohesionKpa, double Gain, double FrictionDeg)
{
    private const double StrongRockKpa = 30_000;

    public double Friction { get; } = Degrees.Tan(FrictionDeg);

    /// <summary>It takes one of the manual's strengths for the ground under a gravity base [2-5].</summary>
    public bool IsStandard { get; private init; }

    public static bool HasTwoStrengths(Bed bed) =>
        bed.Layer is
        {
            Bedrock: false,
            Strength: { HasUndrainedStrengthKpa: true } and ({ CohesionKpa: > 0 } or { FrictionAngleDeg: > 0 })
        };

    /// <summary>Null where the layer has no strength.</summary>
    /// <param name="drained">A layer with two strengths takes its friction and cohesion.</param>
    public static SlopeSoil? Of(Bed bed, SlopeRequest request, bool drained = false)
    {
        SlopeSoil With(double cohesion, double gain, double friction) =>
            new(bed.Name, bed.MoistWeight, bed.SaturatedWeight, cohesion, gain, friction);
        var strength = bed.Layer.Strength ?? new();
        bool hasDrained = strength.HasCohesionKpa || strength.HasFrictionAngleDeg;
        if (strength.HasUndrainedStrengthKpa && !(drained && HasTwoStrengths(bed)))
        {
            return With(strength.UndrainedStrengthKpa, bed.GainKpaPerM, 0);
        }

        if (hasDrained)
        {
            bool gains = strength is { FrictionAngleDeg: 0, HasUndrainedStrengthKpa: false } && request.Drainage != SlopeDrainage.Drained;
            return With(strength.CohesionKpa, gains ? bed.GainKpaPerM : 0, strength.FrictionAngleDeg);
        }

        var standard = request.GravityBase is not { } wall ? null
            : wall.RubbleLayer.Length > 0 && wall.RubbleLayer == bed.Layer.Name
                ? With(20, 0, wall.RubbleRockStrengthKpa >= StrongRockKpa ? 35 : 30)
            : bed.BlowCount is double blows ? With(0, 0, blows < 10 ? 40 : 45)
            : null;
        return standard is null ? null : standard with { IsStandard = true };
    }
}
