using System.Numerics;
using System.Runtime.CompilerServices;
using Subsidence.Reliability.Numerics;

namespace Subsidence.Reliability.Formulas;

/// <summary>One operation on a block of a few hundred rows. One that takes a single operand ignores the second.</summary>
internal delegate void Operation(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> results);

/// <summary>All that a formula can do. There is no other route from its text to running code.</summary>
internal static class Operations
{
    public static readonly Operation Add = Lanes.Map<Sum>;
    public static readonly Operation Subtract = Lanes.Map<Difference>;
    public static readonly Operation Multiply = Lanes.Map<Product>;
    public static readonly Operation Divide = Lanes.Map<Quotient>;
    public static readonly Operation Power = Scalar(Math.Pow);
    public static readonly Operation Less = Lanes.Map<IsLess>;

    /// <summary>The right operand where the left is not 0, else 0: half of an <c>if</c>, which drops the branch not taken.</summary>
    public static readonly Operation When = Lanes.Map<Gate>;

    public static IReadOnlyDictionary<string, Operation> OfOne { get; } = new Dictionary<string, Operation>
    {
        ["abs"] = Lanes.Map<Abs>,
        ["sqrt"] = Lanes.Map<Root>,
        ["exp"] = Kernel<Elementary.Exp>,
        ["ln"] = Kernel<Elementary.Log>,
        ["log"] = Kernel<Elementary.Log>,
        ["sin"] = Kernel<Elementary.Sin>,
        ["cos"] = Kernel<Elementary.Cos>,
        ["tan"] = Tangent,
        ["log10"] = Scalar((value, _) => Math.Log10(value)),
        ["cbrt"] = Scalar((value, _) => Math.Cbrt(value)),
        ["asin"] = Scalar((value, _) => Math.Asin(value)),
        ["acos"] = Scalar((value, _) => Math.Acos(value)),
        ["atan"] = Scalar((value, _) => Math.Atan(value)),
        ["sinh"] = Scalar((value, _) => Math.Sinh(value)),
        ["cosh"] = Scalar((value, _) => Math.Cosh(value)),
        ["tanh"] = Scalar((value, _) => Math.Tanh(value)),
        ["erf"] = Scalar((value, _) => MathNet.Numerics.SpecialFunctions.Erf(value)),
        ["floor"] = Scalar((value, _) => Math.Floor(value)),
        ["ceil"] = Scalar((value, _) => Math.Ceiling(value)),
        ["round"] = Scalar((value, _) => Math.Round(value, MidpointRounding.AwayFromZero)),
        ["sign"] = Scalar((value, _) => double.IsNaN(value) ? value : Math.Sign(value)),
        ["radians"] = Scalar((value, _) => double.DegreesToRadians(value)),
        ["degrees"] = Scalar((value, _) => double.RadiansToDegrees(value)),
    };

    public static IReadOnlyDictionary<string, Operation> OfTwo { get; } = new Dictionary<string, Operation>
    {
        ["pow"] = Power,
        ["atan2"] = Scalar(Math.Atan2),
    };

    /// <summary>These take two operands or more.</summary>
    public static IReadOnlyDictionary<string, Operation> OfMany { get; } = new Dictionary<string, Operation>
    {
        ["min"] = Lanes.Map<Min>,
        ["max"] = Lanes.Map<Max>,
        ["hypot"] = Scalar(double.Hypot),
    };

    private static void Kernel<TKernel>(ReadOnlySpan<double> values, ReadOnlySpan<double> _, Span<double> results)
        where TKernel : struct, IKernel => Lanes.Apply<TKernel>(values, results);

    private static void Tangent(ReadOnlySpan<double> values, ReadOnlySpan<double> _, Span<double> results)
    {
        Span<double> cosines = stackalloc double[values.Length];
        Lanes.Apply<Elementary.Cos>(values, cosines);
        Lanes.Apply<Elementary.Sin>(values, results);
        Divide(results, cosines, results);
    }

    private static Operation Scalar(Func<double, double, double> function) => (left, right, results) =>
    {
        for (int row = 0; row < results.Length; row++)
        {
            results[row] = function(left[row], right[row]);
        }
    };

    private readonly struct Sum : IBinary
    {
        public static Wide Of(Wide left, Wide right) => left + right;
    }

    private readonly struct Difference : IBinary
    {
        public static Wide Of(Wide left, Wide right) => left - right;
    }

    private readonly struct Product : IBinary
    {
        public static Wide Of(Wide left, Wide right) => left * right;
    }

    private readonly struct Quotient : IBinary
    {
        public static Wide Of(Wide left, Wide right) => left / right;
    }

    private readonly struct Min : IBinary
    {
        public static Wide Of(Wide left, Wide right) => Vector.Min(left, right);
    }

    private readonly struct Max : IBinary
    {
        public static Wide Of(Wide left, Wide right) => Vector.Max(left, right);
    }

    // Every bit set is NaN, so a comparison or a condition that is not a number fails the sample.
    private readonly struct IsLess : IBinary
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Wide Of(Wide left, Wide right) =>
            (Vector.LessThan<double>(left, right) & Wide.One) | Vector.IsNaN(left) | Vector.IsNaN(right);
    }

    private readonly struct Gate : IBinary
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Wide Of(Wide left, Wide right) => Vector.AndNot(right, Vector.Equals<double>(left, Wide.Zero)) | Vector.IsNaN(left);
    }

    private readonly struct Abs : IBinary
    {
        public static Wide Of(Wide left, Wide right) => Vector.Abs(left);
    }

    private readonly struct Root : IBinary
    {
        public static Wide Of(Wide left, Wide right) => Vector.SquareRoot(left);
    }
}
