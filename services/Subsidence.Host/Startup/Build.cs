using System.Reflection;
using System.Security.Cryptography;
using Subsidence.Core.Explanations;

namespace Subsidence.Host.Startup;

internal static class Build
{
    /// <summary>The product's version and a hash of its code, since two builds of one version may write chunks differently.</summary>
    public static string Identify()
    {
        SortedDictionary<string, Guid> modules = new(StringComparer.Ordinal);
        Visit(typeof(Build).Assembly);
        byte[] hash = SHA256.HashData([.. modules.Values.SelectMany(module => module.ToByteArray())]);
        return $"{Origin.ProductVersion}+{Convert.ToHexStringLower(hash, 0, 6)}";

        void Visit(Assembly assembly)
        {
            if (modules.TryAdd(assembly.FullName!, assembly.ManifestModule.ModuleVersionId))
            {
                foreach (var name in assembly.GetReferencedAssemblies())
                {
                    if (name.FullName.StartsWith("Subsidence.", StringComparison.Ordinal))
                    {
                        Visit(Assembly.Load(name));
                    }
                }
            }
        }
    }
}
