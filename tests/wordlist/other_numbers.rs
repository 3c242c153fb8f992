//! Ids, postcodes, years and coordinates are no frequencies.

use crate::{assert_rows, assert_sure, read};

#[test]
fn a_heading_says_that_numbers_are_no_counts() {
    for heading in ["geonameid", "city_id", "PlaceID", "rank"] {
        assert_sure(&[(&format!("name,{heading}\nUlm,2820256"), "Ulm=1")]);
    }
    for heading in [
        "zip",
        "Postal Code",
        "PLZ",
        "year",
        "yearFounded",
        "lat",
        "elevation (m)",
    ] {
        assert_sure(&[
            (&format!("name,{heading}\nUlm,89"), "Ulm=1+89"),
            (&format!("name,{heading},land\nUlm,89,DE"), "Ulm=1+DE"),
            (
                &format!("name,{heading},pop_2020\nUlm,89,126"),
                "Ulm=126+89",
            ),
        ]);
    }
    assert_sure(&[(
        "name,land,geonameid\nUlm,DE,\nAu,CH,7",
        "Ulm=1+DE | Au=1+CH",
    )]);
    assert_sure(&[("city,latitude,longitude\nUlm,48.4,9.98", "Ulm=1")]);
}

#[test]
fn so_may_the_numbers_themselves_and_then_there_is_a_warning() {
    for (list, rows, assumed) in [
        (
            "Alien,1979\nVertigo,1958\nUp,2009",
            "Alien=1+1979 | Vertigo=1+1958 | Up=1+2009",
            "years",
        ),
        (
            "Dresden\t01067\nUlm\t89073",
            "Dresden=1+01067 | Ulm=1+89073",
            "postcodes",
        ),
        (
            "Ulm,48.4,9.98\nLima,-12.05,-77.04",
            "Ulm=1 | Lima=1",
            "coordinates",
        ),
        (
            "1,maple\n2,birch\n3,elm",
            "maple=1 | birch=1 | elm=1",
            "row numbers",
        ),
        (
            "1 maple\n2 birch\n3 elm",
            "maple=1 | birch=1 | elm=1",
            "row numbers",
        ),
    ] {
        assert_rows(&[(list, rows)]);
        assert!(read(list).warnings.contains(assumed), "{:?}", read(list));
    }
    assert_rows(&[("Ulm 48.4 9.98\nLima -12.05 -77.04", "Ulm=1 | Lima=1")]);
    let rows = read("Ulm,48.4,9.98,126\nLima,-12.05,-77.04,9751").clean();
    assert_eq!(rows, ["Ulm=126", "Lima=9751"]);
}

#[test]
fn what_is_assumed_to_be_a_count_is_said() {
    let assumed = "is assumed to hold counts";
    assert!(read("name,size\nUlm,126").warnings.contains(assumed));
    assert!(read("Ulm,126\nAu,7").description.contains(assumed));
    assert!(
        read("Alien\t1979\nVertigo\t1958\nUp\t2009")
            .warnings
            .contains("look like years")
    );
    assert!(
        read("Bonn 53111\nUlm 89073\nKiel 24103")
            .warnings
            .contains("postcodes")
    );
    for list in [
        "name,population\nUlm,1979\nAu,1958\nBy,2009",
        "word,word_count\nelm,12",
    ] {
        let outcome = read(list);
        assert!(!(outcome.description + &outcome.warnings).contains("assumed"));
    }
}
