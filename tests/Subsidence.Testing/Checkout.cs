namespace Subsidence.Testing;

/// <summary>Where tests find files outside their own project.</summary>
public static class Checkout
{
    public static string Root { get; } = FindRoot();

    /// <summary>Acceptance cases, reference answers and field data, kept beside the checkout.</summary>
    public static string Shared { get; } = Path.GetFullPath(Path.Combine(Root, "..", "shared"));

    /// <summary>A reason to skip when something is missing. In CI nothing skips, so the test fails instead.</summary>
    public static string? SkipUnless(bool present, string what) =>
        present || Environment.GetEnvironmentVariable("CI") == "true" ? null : $"Needs {what}.";

    internal static string? SkipWithoutShared() => SkipUnless(Directory.Exists(Shared), "the folder ../shared beside the checkout");

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Subsidence.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run only within a checkout.");
        }

        return folder.FullName;
    }
}
