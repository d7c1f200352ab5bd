using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Footings;

/// <summary>The base of one footing, in metres.</summary>
/// <param name="Length">No less than the width. A strip's and a circle's is not used.</param>
/// <param name="Thickness">Only a spread footing's is used.</param>
internal readonly record struct Footprint(FootingType Type, FootingShape Shape, double Width, double Length, double Depth, double Thickness)
{
    // An endless strip settles as one of this L / B.
    private const double StripRatio = 100;

    /// <summary>De: how far above the base the slip surface rises.</summary>
    public double Embedment => Type == FootingType.Spread ? Math.Min(Depth, Thickness) : Depth;

    /// <summary>A strip's is that of one metre.</summary>
    public double Area => Shape switch
    {
        FootingShape.Strip => Width,
        FootingShape.Circle => Math.PI * Width * Width / 4,
        _ => Width * Length,
    };

    /// <summary>The rectangle that stands for it in stress and settlement, about the origin with its width along x.</summary>
    public Rectangle Plan => Shape switch
    {
        FootingShape.Strip => Rectangle.Around(0, 0, Width, StripRatio * Width),
        FootingShape.Circle => Rectangle.Around(0, 0, Math.Sqrt(Area), Math.Sqrt(Area)),
        _ => Rectangle.Around(0, 0, Width, Length),
    };

    /// <summary>The forces on an endless strip are those on each metre.</summary>
    public string ForceUnit => Shape == FootingShape.Strip ? "kN/m" : "kN";

    public static Footprint Of(Footing footing)
    {
        var shape = footing.Shape != FootingShape.Unspecified ? footing.Shape
            : footing is { Type: FootingType.Continuous, HasLengthM: false } ? FootingShape.Strip
            : FootingShape.Rectangle;
        return new(TypeOf(footing), shape, footing.WidthM, footing.HasLengthM ? footing.LengthM : footing.WidthM, footing.DepthM,
            footing.ThicknessM);
    }

    public static Footprint Of(FootingType type, Rectangle plan, double depth, double thickness) =>
        new(type, FootingShape.Rectangle, plan.Width, plan.Length, depth, thickness);

    public static FootingType TypeOf(Footing footing) => footing.Type == FootingType.Unspecified ? FootingType.Spread : footing.Type;
}
