namespace Subsidence.EndToEnd.Tests.Support;

public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = Checkout.SkipUnless(!OperatingSystem.IsWindows(), "Unix signals");
}
