using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using TestStation.Sequencer;

namespace TestStation.Application;

/// <summary>Tells a folder's plug-ins from the libraries that they bring along, without running any of them.</summary>
internal static class PluginFiles
{
    /// <summary>The assemblies in the folder, and in the folders directly in it.</summary>
    public static IEnumerable<string> AssembliesIn(string folder)
    {
        var search = new EnumerationOptions
        {
            MatchCasing = MatchCasing.CaseInsensitive,
            RecurseSubdirectories = true,
            MaxRecursionDepth = 1,
        };
        return Directory.GetFiles(folder, "*.dll", search).Order(StringComparer.Ordinal);
    }

    /// <summary>Whether it mentions <see cref="IPlugin"/>. A copy of one of the station's own libraries is none.</summary>
    /// <exception cref="InputException">It is damaged, so that nobody can tell.</exception>
    public static bool IsPlugin(string file)
    {
        try
        {
            using var image = new PEReader(File.OpenRead(file));

            // A file of zeros, as a power cut leaves one, reads as an object file without the headers of a library.
            if (image.PEHeaders.IsCoffOnly)
            {
                throw Damaged();
            }

            return image.HasMetadata && IsPlugin(image.GetMetadataReader());
        }
        catch (BadImageFormatException)
        {
            throw Damaged();
        }
    }

    private static InputException Damaged() => new(new Message("plugin.damaged", "the file is damaged, or is no DLL"));

    private static bool IsPlugin(MetadataReader metadata) =>
        metadata.IsAssembly && !IsOurs(metadata) && metadata.TypeReferences.Any(type => IsContract(metadata, type));

    private static bool IsOurs(MetadataReader metadata)
    {
        var name = metadata.GetString(metadata.GetAssemblyDefinition().Name);
        return File.Exists(Path.Combine(AppContext.BaseDirectory, $"{name}.dll"));
    }

    private static bool IsContract(MetadataReader metadata, TypeReferenceHandle handle)
    {
        var type = metadata.GetTypeReference(handle);
        return metadata.StringComparer.Equals(type.Name, nameof(IPlugin))
            && metadata.StringComparer.Equals(type.Namespace, typeof(IPlugin).Namespace!);
    }
}
