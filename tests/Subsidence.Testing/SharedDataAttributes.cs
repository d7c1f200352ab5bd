using Xunit;

namespace Subsidence.Testing;

/// <summary>A test that reads <see cref="Checkout.Shared"/>.</summary>
public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Checkout.SkipWithoutShared();
}

/// <summary>A theory that reads <see cref="Checkout.Shared"/>.</summary>
public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Checkout.SkipWithoutShared();
}
