//! Reads any bytes as a Hunspell dictionary with frequencies, and checks that the three ways to
//! import it agree.
#![no_main]

use std::collections::BTreeMap;

use libfuzzer_sys::fuzz_target;
use nearword::wordlist::{Error, ErrorKind, Format, Import, Lists, ReadOptions, printable};
use nearword::{Index, LoadMode, Settings};

/// Rules that most inputs start from, so that few are spent on finding the syntax.
const PREAMBLES: [&str; 4] = [
    "",
    "SET UTF-8\nNEEDAFFIX n\nCIRCUMFIX c\nFORBIDDENWORD f\nNOSUGGEST !\nONLYINCOMPOUND o\n\
     PFX P Y 2\nPFX P 0 re/S .\nPFX P a ge/c a\nSFX S Y 2\nSFX S 0 s/TP [^s]\nSFX S a é/cP a\n\
     SFX T Y 1\nSFX T 0 t/Sn .\n",
    "SET UTF-8\nCOMPOUNDFLAG X\nCOMPOUNDMIN 1\nCOMPOUNDPERMITFLAG c\nCHECKSHARPS\nNOSUGGEST !\n\
     COMPOUNDRULE 1\nCOMPOUNDRULE a*b?X\nSFX S Y 2\nSFX S 0 s/c .\nSFX S 0 en .\n",
    "FLAG num\nCOMPLEXPREFIXES\nFULLSTRIP\nLANG tr\nAF 2\nAF 0,1\nAF 1\nICONV 1\nICONV ij y\n\
     OCONV 1\nOCONV y ij\nPFX 0 Y 1\nPFX 0 a b/1 .\nSFX 1 Y 1\nSFX 1 0 i/2 .\n",
];
const MAX_FORMS: u64 = 2000;

/// Each word, with its frequency and whether it may be suggested.
type Entries = BTreeMap<String, (u64, bool)>;

// A byte that picks the preamble, then the two files and the list, with form feeds between them.
fuzz_target!(|data: &[u8]| {
    let Some((choice, files)) = data.split_first() else {
        return;
    };
    let mut files = files.splitn(3, |&byte| byte == b'\x0c');
    let [aff, dic, counts] = [(); 3].map(|()| files.next().unwrap_or_default());
    let aff = [PREAMBLES[usize::from(choice % 4)].as_bytes(), aff].concat();
    let lists = |options, max_forms| {
        (Lists::new(options).hunspell("a.dic", dic, "a.aff", &aff[..]))
            .max_forms(max_forms)
            .skip_invalid(true)
            .on_notice(|notice| assert_printable(&notice.to_string()))
    };

    let forms = match entries(lists(ReadOptions::new(), MAX_FORMS)) {
        Ok(forms) => forms,
        Err(error) => {
            let is_placed = error.file() == "a.aff" && error.line().is_some();
            assert!(error.kind() != ErrorKind::InvalidAffixes || is_placed);
            return;
        }
    };
    assert!(forms.values().all(|&(frequency, _)| frequency == 1));

    let stems = entries(lists(ReadOptions::new(), 0)).unwrap();
    assert!(stems.iter().all(|(word, it)| forms.get(word) == Some(it)));

    // A list may add words and change counts, but takes no form and no mark away.
    let options = ReadOptions::new().format(Format::WordCount);
    match entries(lists(options, MAX_FORMS).frequencies_stream("counts", counts)) {
        Ok(counted) => {
            for (word, (_, is_suggestible)) in &forms {
                assert_eq!(counted.get(word).map(|it| it.1), Some(*is_suggestible));
            }
        }
        Err(error) => assert_eq!(error.file(), "counts", "{error}"),
    }
});

fn assert_printable(text: &str) {
    assert_eq!(printable(text), text);
}

fn entries(lists: Lists<'_>) -> Result<Entries, Error> {
    let import = Import::read(lists, LoadMode::Replace)
        .inspect_err(|error| assert_printable(&error.to_string()))?;
    let index = Index::in_memory(Settings::default().with_max_distance(0)).unwrap();
    import.load_into(&index).unwrap();
    let snapshot = index.snapshot().unwrap();
    let entries = snapshot.iter().map(Result::unwrap);
    Ok(entries
        .map(|it| (it.word().to_owned(), (it.frequency(), it.is_suggestible())))
        .collect())
}
