using Subsidence.Foundations.Footings;
using Subsidence.V1;

namespace Subsidence.Foundations.Bearing;

/// <summary>Forces in kN at the base, and their place in metres from its centre. Signs do not matter.</summary>
internal readonly record struct BaseLoad(
    double Vertical, double AlongWidth = 0, double AlongLength = 0, double EccentricityWidth = 0, double EccentricityLength = 0)
{
    public double Horizontal => Math.Sqrt((AlongWidth * AlongWidth) + (AlongLength * AlongLength));

    public static BaseLoad Of(FootingLoad? load) => load is null ? default : new(
        load.VerticalKn, load.HorizontalAlongWidthKn, load.HorizontalAlongLengthKn, load.EccentricityAlongWidthM,
        load.EccentricityAlongLengthM);
}

/// <summary>The part of a base that is centred on its load, with the load resolved along that part's own sides.</summary>
/// <param name="Width">B′; 0 or less where the load lies outside the base.</param>
/// <param name="Ratio">r = B′ / L′.</param>
internal readonly record struct EffectiveBase(double Width, double Ratio, double Area, BaseLoad Load)
{
    /// <summary>The exponent m of Vesic's inclination factors, between its values along the width and along the length.</summary>
    public double Exponent =>
        (((2 + Ratio) * Load.AlongWidth * Load.AlongWidth) + ((1 + (2 * Ratio)) * Load.AlongLength * Load.AlongLength))
        / ((1 + Ratio) * Load.Horizontal * Load.Horizontal);

    public static EffectiveBase Of(Footprint footprint, BaseLoad load)
    {
        double width = footprint.Width - (2 * Math.Abs(load.EccentricityWidth));
        double length = footprint.Length - (2 * Math.Abs(load.EccentricityLength));
        return footprint.Shape switch
        {
            FootingShape.Strip => new(width, 0, width, load),
            FootingShape.Circle => OfCircle(footprint, load),
            _ when Math.Min(width, length) <= 0 => new(0, 0, 0, load),
            _ when width > length =>
                new(length, length / width, width * length, load with { AlongWidth = load.AlongLength, AlongLength = load.AlongWidth }),
            _ => new(width, width / length, width * length, load),
        };
    }

    // The lens that is centred on the load, as a rectangle of the same area and proportions. Its width is scaled to be the diameter
    // under a central load.
    private static EffectiveBase OfCircle(Footprint circle, BaseLoad load)
    {
        double radius = circle.Width / 2, offset = double.Hypot(load.EccentricityWidth, load.EccentricityLength);
        if (offset == 0 || offset >= radius)
        {
            return offset == 0 ? new(circle.Width, 1, circle.Area, load) : new(0, 0, 0, load);
        }

        double area = 2 * ((radius * radius * Math.Acos(offset / radius)) - (offset * Math.Sqrt((radius * radius) - (offset * offset))));
        double ratio = Math.Sqrt((radius - offset) / (radius + offset));
        double cos = load.EccentricityWidth / offset, sin = load.EccentricityLength / offset;
        return new(circle.Width * Math.Sqrt(area * ratio / circle.Area), ratio, area, load with
        {
            AlongWidth = (load.AlongWidth * cos) + (load.AlongLength * sin),
            AlongLength = (load.AlongLength * cos) - (load.AlongWidth * sin),
        });
    }
}
