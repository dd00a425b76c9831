"""Trains the digit classifier on rendered cells, and writes its weights to assets/.

It needs the "training" extra and the fonts that fonts.py lists, and takes minutes on one core.
"""

import argparse
from itertools import pairwise
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import nn

from gridwright.puzzles.grid.photo.cells import PATCH
from gridwright.puzzles.grid.photo.digits import CONVOLUTIONS, TURNED, WEIGHTS

from .fonts import PACKAGES, typefaces
from .samples import Sampler

BATCH = 128
HIDDEN = 128


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog=f"Fonts: {PACKAGES}")
    parser.add_argument("--fonts", type=Path, default=Path("/usr/share/fonts"))
    parser.add_argument("--samples", type=int, default=180_000)
    parser.add_argument("--epochs", type=int, default=4)
    parser.add_argument("--out", type=Path, default=Path(__file__).parents[1] / "assets" / WEIGHTS)
    arguments = parser.parse_args()
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    torch.manual_seed(0)
    sampler = Sampler(*typefaces(arguments.fonts), seed=0)
    model = network()
    train(model, *examples(sampler, arguments.samples), arguments.epochs)
    np.savez_compressed(arguments.out, *(each.astype(np.float16) for each in exported(model)))
    patches, classes = examples(sampler, 4000)
    with torch.no_grad():
        right = (model(patches.float()).argmax(1) == classes).float().mean()
    print(f"{right:.2%} of fresh samples are right. Wrote {arguments.out}")


def examples(sampler: Sampler, count: int) -> tuple[torch.Tensor, torch.Tensor]:
    batches = (sampler.batch(1000) for _ in range(count // 1000))
    patches, classes = zip(*((np.float16(one), other) for one, other in batches), strict=True)
    return torch.from_numpy(np.concatenate(patches))[:, None], torch.tensor(np.concatenate(classes))


def network() -> nn.Sequential:
    layers: list[nn.Module] = []
    channels, side = 1, PATCH
    for each in CONVOLUTIONS:
        layers.append(nn.Conv2d(channels, each.channels, each.side, each.stride, each.side // 2))
        layers += [nn.BatchNorm2d(each.channels), nn.ReLU()]
        layers += [nn.MaxPool2d(2)] if each.pooled else []
        channels, side = each.channels, side // each.stride // (2 if each.pooled else 1)
    # A convolution as wide as its input is a dense layer, and exports with its axes in order.
    layers += [nn.Conv2d(channels, HIDDEN, side), nn.BatchNorm2d(HIDDEN), nn.ReLU(), nn.Flatten()]
    model = nn.Sequential(*layers, nn.Linear(HIDDEN, TURNED + 1))
    return model.to(memory_format=torch.channels_last)


def train(model: nn.Module, patches: torch.Tensor, classes: torch.Tensor, epochs: int) -> None:
    steps = len(patches) // BATCH
    optimiser = torch.optim.AdamW(model.parameters(), weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 5e-3, epochs * steps, pct_start=0.15)
    for epoch in range(1, epochs + 1):
        total = 0.0
        for chosen in torch.randperm(len(patches))[: steps * BATCH].view(steps, BATCH):
            loss = nn.functional.cross_entropy(model(patches[chosen].float()), classes[chosen])
            optimiser.zero_grad()
            loss.backward()
            optimiser.step()
            schedule.step()
            total += loss.item()
        print(f"epoch {epoch}: loss {total / steps:.4f}", flush=True)
    model.eval()


def exported(model: nn.Sequential) -> list[np.ndarray]:
    """Each layer's weights and biases for ``digits.classify``, with normalisation folded in."""
    arrays = []
    for layer, following in pairwise(model):
        if isinstance(layer, nn.Conv2d):
            fused = nn.utils.fuse_conv_bn_eval(layer, following)
            arrays += [fused.weight.permute(2, 3, 1, 0), fused.bias]
    arrays[-2] = arrays[-2].reshape(-1, HIDDEN)
    return [each.detach().numpy() for each in (*arrays, model[-1].weight.T, model[-1].bias)]


if __name__ == "__main__":
    main()
